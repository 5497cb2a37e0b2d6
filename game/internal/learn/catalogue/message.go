// Package catalogue turns what the coach has to say, which is data, into whole sentences. A message
// is a kind and its values (kinds.go), and a language has the sentences for each kind (english.go).
package catalogue

import "strings"

// Message is one thing that the coach says. Messages compare with ==, and can be stored as JSON.
type Message struct {
	Kind   Kind   `json:"kind"`
	Values Values `json:"values,omitzero"`
}

// With makes a message of the kind.
func (k Kind) With(v Values) Message { return Message{k, v} }

// Text is the whole sentence, as a label would have it: only a habit's or a time's ends in a full
// stop. It is "" for the zero Message.
func (m Message) Text() string { return spoken.text(m) }

// Sentence is Text for running prose, which always ends in a full stop.
func (m Message) Sentence() string { return spoken.sentence(m) }

// Named has each value of the message's kind by its name, even if it is zero.
func (m Message) Named() map[string]any {
	named := map[string]any{}
	for _, name := range valueNames[m.Kind] {
		named[name] = m.Values.named(name)
	}
	return named
}

// Number writes a figure that stands alone.
func Number(x float64, decimals int) string { return spoken.number(x, decimals) }

// Note is the messages about one placement. It may be empty.
type Note []Message

// Text is the sentences, one after the other. The last ends as its own Text does.
func (n Note) Text() string {
	texts := make([]string, len(n))
	for i, m := range n {
		if i < len(n)-1 {
			texts[i] = m.Sentence()
		} else {
			texts[i] = m.Text()
		}
	}
	return strings.Join(texts, spoken.space)
}
