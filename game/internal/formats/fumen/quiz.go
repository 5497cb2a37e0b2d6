package fumen

import (
	"fmt"
	"regexp"
	"strings"

	"ghostdrop/game/rules"
)

const quizPrefix = "#Q="

// quiz is a comment that gives the pieces, as in "#Q=[S](T)IOL": the hold, the
// piece in play and those to come. Later pages inherit it, less what was placed.
type quiz struct {
	hold, queue string // letters; the queue starts with the piece in play
	rest        string // after a semicolon: the comment once the pieces run out
}

var (
	quizStart = regexp.MustCompile(`^#Q=(?i)\s*\[\s*([IOTLJSZ]?)\s*\]\s*\(\s*([IOTLJSZ]?)\s*\)`)
	// The queue may have spaces in it, but the words of a remark after it, such as "solve it", are not pieces.
	capitalQueue = regexp.MustCompile(`^(?:[IOTLJSZiotljsz]+\b|[IOTLJSZ]+)?(?:\s*[IOTLJSZ]+\b)*`)
	smallQueue   = regexp.MustCompile(`^(?i)(?:\s*[IOTLJSZ]+\b)*`)
)

func parseQuiz(comment string) (quiz, bool) {
	start := quizStart.FindStringSubmatch(comment)
	if start == nil {
		return quiz{}, false
	}
	hold, current, rest := start[1], start[2], comment[len(start[0]):]
	form := capitalQueue
	if current != strings.ToUpper(current) {
		form = smallQueue
	}
	next := form.FindString(rest)
	q := quiz{hold: strings.ToUpper(hold), queue: strings.ToUpper(current + withoutSpace(next)), rest: rest[len(next):]}
	if tight := withoutSpace(q.rest); tight == "" || tight[0] == ';' {
		q.rest = tight // as other readers have it
	}
	if current == "" {
		q.hold, q.queue = "", q.hold+q.queue
	}
	return q, true
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }

// play takes a placed piece from the queue or through hold. One that the quiz does not offer changes nothing.
func (q *quiz) play(piece rules.Piece) {
	switch letter := piece.String(); {
	case q.queue == "":
	case q.queue[:1] == letter:
		q.queue = q.queue[1:]
	case q.hold == letter:
		q.hold, q.queue = q.queue[:1], q.queue[1:]
	case q.hold == "" && strings.HasPrefix(q.queue[1:], letter):
		q.hold, q.queue = q.queue[:1], q.queue[2:]
	}
}

// following is the next page's comment.
func (q quiz) following() string {
	if q.queue == "" {
		q.hold, q.queue = "", q.hold
	}
	if q.queue == "" {
		return strings.TrimSpace(strings.TrimPrefix(q.rest, ";"))
	}
	return q.String()
}

func (q quiz) String() string {
	current := min(len(q.queue), 1)
	return fmt.Sprintf("%s[%s](%s)%s%s", quizPrefix, q.hold, q.queue[:current], q.queue[current:], q.rest)
}

// QueueComment is the comment that gives a page its hold and queue.
func QueueComment(hold rules.Piece, queue []rules.Piece) string {
	q := quiz{hold: hold.String()}
	for _, piece := range queue {
		q.queue += piece.String()
	}
	return q.String()
}

// Pieces returns the hold and the queue of one page of a fumen. They come from
// its #Q= comment, or else the queue is the pieces that lock on this page and the later ones.
func Pieces(pages []Page, index int) (hold rules.Piece, queue []rules.Piece) {
	if q, ok := parseQuiz(pages[index].Comment); ok {
		queue, _ = rules.ParsePieces(q.queue) // the pattern admits only pieces
		_ = hold.UnmarshalText([]byte(q.hold))
		return hold, queue
	}
	for _, page := range pages[index:] {
		if page.Piece != nil && !page.Unlocked {
			queue = append(queue, page.Piece.Piece)
		}
	}
	return rules.NoPiece, queue
}
