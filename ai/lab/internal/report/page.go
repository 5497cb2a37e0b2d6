package report

import (
	"bytes"
	_ "embed"
	"html/template"
)

//go:embed page.html
var pageTemplate string

// Page is a report. All its strings are text, and are escaped.
type Page struct {
	Title, Setting, Verdict string
	Sections                []Section
}

// Section is a heading with a table, charts or both.
type Section struct {
	Title, Note string
	Command     string
	// Legend names the charts' series, in order.
	Legend []string
	Charts []Chart
	Table  Table
}

// HTML renders the page as one file that needs no other, and runs no script.
func (p Page) HTML() ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{"colour": cssColour}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, p)
	return out.Bytes(), err
}
