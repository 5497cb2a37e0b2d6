// Package docs has no code. Its tests keep the manual's links, and the paths that it names, true.
package docs

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	repository = os.DirFS("..")
	folders    = []string{"docs/players", "docs/bots", "docs/maintainers"}

	fencedCode    = regexp.MustCompile("(?ms)^```.*?^```")
	inlineCode    = regexp.MustCompile("`[^`\n]+`")
	link          = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading       = regexp.MustCompile(`(?m)^#+ (.+)$`)
	notInAnchor   = regexp.MustCompile(`[^\pL\pN _-]`)
	pageInText    = regexp.MustCompile(`\bdocs/[a-z/-]+(?:README)?\.md(#[\w-]+)?`)
	sourceInCode  = regexp.MustCompile(`(?:^|[\s"'=` + "`" + `])(?:\./)?((?:ai|assets|game|web)/[\w./-]*\w)`)
	namesOurPages = regexp.MustCompile(`(\.(go|js|html|json|md|yml)|Makefile)$`)
)

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := fs.ReadFile(repository, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func pagesIn(t *testing.T, folder string) []string {
	t.Helper()
	names, err := fs.Glob(repository, folder+"/*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("%s has no pages (%v)", folder, err)
	}
	return names
}

func allPages(t *testing.T) []string {
	names := []string{"README.md"}
	for _, folder := range folders {
		names = append(names, pagesIn(t, folder)...)
	}
	return names
}

// linksOf lists a page's relative links, as paths from the top of the repository.
func linksOf(t *testing.T, page string) []string {
	prose := inlineCode.ReplaceAllString(fencedCode.ReplaceAllString(read(t, page), ""), "")
	var targets []string
	for _, match := range link.FindAllStringSubmatch(prose, -1) {
		switch target := match[1]; {
		case strings.HasPrefix(target, "#"):
			targets = append(targets, page+target)
		case !strings.Contains(target, "://"):
			targets = append(targets, path.Join(path.Dir(page), target))
		}
	}
	return targets
}

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(t *testing.T, page string) []string {
	var anchors []string
	for _, match := range heading.FindAllStringSubmatch(fencedCode.ReplaceAllString(read(t, page), ""), -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(match[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

func checkTarget(t *testing.T, from, target string) {
	t.Helper()
	name, anchor, hasAnchor := strings.Cut(target, "#")
	if _, err := fs.Stat(repository, name); err != nil {
		t.Errorf("%s names %s, which does not exist", from, name)
	} else if hasAnchor && !slices.Contains(anchorsOf(t, name), anchor) {
		t.Errorf("%s names %s, and that page has no such heading", from, target)
	}
}

func TestLinksResolve(t *testing.T) {
	for _, page := range allPages(t) {
		for _, target := range linksOf(t, page) {
			checkTarget(t, page, target)
		}
	}
}

func TestEachPageIsInItsFoldersIndex(t *testing.T) {
	for _, folder := range folders {
		index := folder + "/README.md"
		if !slices.Contains(linksOf(t, "README.md"), index) {
			t.Errorf("README.md does not link to %s", index)
		}
		listed := linksOf(t, index)
		for _, page := range pagesIn(t, folder) {
			if page != index && !slices.Contains(listed, page) {
				t.Errorf("%s does not list %s", index, page)
			}
		}
	}
	// docs/bots.md is a link to the list of features, where a release's messages and tests look for it.
	if loose := pagesIn(t, "docs"); !slices.Equal(loose, []string{"docs/bots.md"}) {
		t.Errorf("docs has %q: a page belongs in the folder of its reader", loose)
	}
}

func TestPagesNamedInCodeExist(t *testing.T) {
	notOurs := []string{".git", "bin", "dist", "node_modules", "testdata"}
	err := fs.WalkDir(repository, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains(notOurs, entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular() && namesOurPages.MatchString(name):
			for _, target := range pageInText.FindAllString(read(t, name), -1) {
				checkTarget(t, name, target)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestSourcesNamedInPagesExist(t *testing.T) {
	for _, page := range allPages(t) {
		for _, match := range sourceInCode.FindAllStringSubmatch(read(t, page), -1) {
			if isPattern := strings.Contains(match[1], "NAME"); !isPattern {
				checkTarget(t, page, match[1])
			}
		}
	}
}
