package puzzle

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/assets/datafile/formattest"
)

type linkSample struct {
	Link   string
	Puzzle Puzzle
}

func linkSamples() (samples []linkSample) {
	return must(samples, json.Unmarshal(must(os.ReadFile("testdata/links-v1.json")), &samples))
}

func TestReleasedLinksOpenAsTheyDid(t *testing.T) {
	var all []Puzzle
	for _, sample := range linkSamples() {
		got, err := ParseLink("https://example.org/" + sample.Link + "&from=chat")
		if err != nil || !reflect.DeepEqual(*got, sample.Puzzle) || got.Link() != sample.Link {
			t.Errorf("%s opens as %+v (%v)", sample.Link, got, err)
		}
		all = append(all, sample.Puzzle)
	}
	if missing := formattest.Uncovered(all, "Puzzle.Source"); missing != nil {
		t.Errorf("the samples do not cover %v", missing)
	}
	for _, theme := range Themes() {
		if !slices.ContainsFunc(all, func(p Puzzle) bool { return p.Theme == theme }) {
			t.Errorf("no sample is of %s", theme)
		}
	}
}

func TestADamagedLinkIsRefused(t *testing.T) {
	link := linkSamples()[0].Link
	for i := len(linkStart) + 2; i < len(link); i++ {
		other := string("AB"[oneIf(link[i] == 'A')])
		for _, damaged := range []string{link[:i], link[:i] + other + link[i+1:], link[:i] + link[i+1:]} {
			if _, err := ParseLink(damaged); err == nil || !strings.Contains(err.Error(), "damaged") {
				t.Fatalf("%s gives %v", damaged, err)
			}
		}
	}
	wrong := linkSamples()[0].Puzzle
	wrong.Solution = wrong.Solution[1:]
	for text, want := range map[string]string{
		link + strings.Repeat("A", MaxLink):    "limit",
		strings.Replace(link, "=1.", "=2.", 1): "newer",
		wrong.Link():                           "misses the goal",
	} {
		if _, err := ParseLink(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzLink gives its bytes a right checksum, as it would otherwise get no further than that.
func FuzzLink(f *testing.F) {
	for _, sample := range linkSamples() {
		_, digits, _ := strings.Cut(sample.Link, ".")
		data := must(base64.RawURLEncoding.DecodeString(digits))
		f.Add(data[:len(data)-crc32.Size])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = ParseLink(string(data))
		sealed := binary.BigEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))
		link := linkStart + "1." + base64.RawURLEncoding.EncodeToString(sealed)
		p, err := ParseLink(link)
		if err != nil {
			return
		}
		if err := p.Start().Position.Validate(); err != nil || p.Link() != link || p.Judge(p.Solution) != Solved {
			t.Fatalf("%+v: %v", p, err)
		}
		if s := newSearch(p, nil); !s.possible(&s.root) {
			t.Fatalf("a bound cuts off the solution of %+v", p)
		}
	})
}

func TestARequestIsALinkOrAName(t *testing.T) {
	sample := linkSamples()[0]
	for text, want := range map[string]Request{
		"": {}, "ALL": {}, "daily": {Daily: true}, "https://example.org/?rules=league&puzzle=rush#top": {Rush: true},
		"T Spin Double": {Theme: TSpinDouble}, sample.Link[len(linkStart):]: {Puzzle: &sample.Puzzle},
	} {
		if got, err := ParseRequest(text); err != nil || !reflect.DeepEqual(*got, want) {
			t.Errorf("%q is %+v (%v)", text, got, err)
		}
	}
	if _, err := ParseRequest("dayly"); err == nil || !strings.Contains(err.Error(), "daily") {
		t.Errorf("a misspelling gets %v", err)
	}
}
