// Package catalogue turns what the coach has to say, which is data, into whole sentences.
package catalogue

import "strings"

// Kind names what a message says. Programs and stored files rely on it, so it never changes.
type Kind string

// Values is what fills the gaps of a sentence.
type Values struct {
	Said string
}

// Message is one thing that the coach says. Messages compare with ==.
type Message struct {
	Kind   Kind
	Values Values
}

// Said is a sentence that has no kind of its own yet.
func Said(text string) Message { return Message{"said", Values{Said: text}} }

// Text is the whole sentence. It is "" for the zero Message.
func (m Message) Text() string { return m.Values.Said }

// Note is the messages about one placement. It may be empty.
type Note []Message

// Text is the sentences, one after the other.
func (n Note) Text() string {
	var texts []string
	for _, m := range n {
		texts = append(texts, m.Text())
	}
	return strings.Join(texts, " ")
}
