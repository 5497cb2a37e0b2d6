package cli

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"ghostdrop/game/internal/app"
)

func TestURLParameters(t *testing.T) {
	for query, want := range map[string]string{
		"":                             "mode= watch=false bot= seed=any speed=0 fumen=",
		"utm_source=x&fbclid=%zz&v=3":  "mode= watch=false bot= seed=any speed=0 fumen=",
		"Mode=%20Sprint":               "mode=sprint watch=false bot= seed=any speed=0 fumen=",
		"seed=0":                       "mode=marathon watch=false bot= seed=0 speed=0 fumen=",
		"watch":                        "mode= watch=true bot= seed=any speed=0 fumen=",
		"speed=MAX":                    "mode= watch=true bot= seed=any speed=+Inf fumen=",
		"watch=TetrJS&speed=.5&seed=9": "mode= watch=true bot=tetrjs seed=9 speed=0.5 fumen=",
		"fumen=v115%40vhC+NJ?CjBBvB":   "mode= watch=false bot= seed=any speed=0 fumen=v115@vhC+NJ?CjBBvB",
	} {
		o, err := OptionsFromQuery(query)
		seed := "any"
		if o.Seed != nil {
			seed = fmt.Sprint(*o.Seed)
		}
		got := fmt.Sprintf("mode=%s watch=%v bot=%s seed=%s speed=%v fumen=%s", o.Mode, o.Watch, o.Bot.Name, seed, o.Speed, o.Fumen)
		if err != nil || got != want {
			t.Errorf("?%s: got %s, %v", query, got, err)
		}
	}
}

func TestAnOpenersNameInALink(t *testing.T) {
	for query, want := range map[string]string{
		"opener=DT+cannon": "DT cannon", "opener=dt%20cannon&rules=league": "dt cannon", "opener": "any", "watch&opener=tki": "tki",
	} {
		if o, err := OptionsFromQuery(query); err != nil || o.Opener != want || o.Mode != "" {
			t.Errorf("?%s: got %+v, %v", query, o, err)
		}
	}
}

func TestBadURLParametersAreNamed(t *testing.T) {
	for _, query := range []string{
		"rules=classic", "rule=league", "mode=chess", "mode=%zz", "seed=-1", "seed=1e99", "speed=0", "speed=NaN", "speed=fast",
		"watch=nobody", "watch=tbp:cat", "watch=bot.json", "fumen=v115@vh", "mdoe=zen", "sed=1", "length=20", "length=30&mode=sprint", "length=x&mode=dig", "lengths=20", "wins=2&mode=zen", "wins=0&mode=versus", "wins=16&mode=versus",
		"watchh=1", "position=ePnKMgD_Gi2S&fumen=v115@vhAAgH",
	} {
		name, _, _ := strings.Cut(query, "=")
		if _, err := OptionsFromQuery(query); err == nil || !strings.Contains(err.Error(), `parameter "`+name+`"`) {
			t.Errorf("?%s: got %v", query, err)
		}
	}
}

func FuzzURLParameters(f *testing.F) {
	f.Add("watch=tetrjs&speed=2&seed=3&mode=dig&fumen=v115@vhAAgH")
	f.Fuzz(func(t *testing.T, query string) {
		if o, err := OptionsFromQuery(query); err == nil && o.Speed != 0 && !(o.Speed >= slowestSpeed) {
			t.Errorf("?%s gives the speed %v", query, o.Speed)
		}
	})
}

func TestRulesLengthAndWinsParameters(t *testing.T) {
	for query, want := range map[string]app.Options{
		"mode=dig&length=%2018":          {Mode: "dig", Length: 18},
		"watch&mode=versus&wins=3":       {Watch: true, Mode: "versus", Wins: 3},
		"rules=League":                   {Mode: "marathon", Rules: "league"},
		"mode=zen&rules=guideline":       {Mode: "zen", Rules: "guideline"},
		"watch&rules=league":             {Watch: true, Rules: "league"},
		"fumen=v115@vhAAgH&rules=league": {Fumen: "v115@vhAAgH", Rules: "league"},
	} {
		if got, err := OptionsFromQuery(query); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("?%s: got %+v, %v", query, got, err)
		}
	}
}
