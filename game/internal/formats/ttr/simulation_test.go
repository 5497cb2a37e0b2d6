package ttr

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/imported"
)

// scripted plays events such as "3.5+moveLeft" (down in frame 3, at subframe 0.5), "9-moveLeft",
// "0^moveLeft" (hoisted) or "4#2" (two rows arrive and are confirmed). The deal is T L O J S I Z.
func scripted(t *testing.T, options, handling, script string) imported.Playback {
	t.Helper()
	var events []string
	for word := range strings.FieldsSeq(script) {
		at := strings.IndexAny(word, "+-^#")
		frame, subframe, _ := strings.Cut(word[:at], ".")
		if word[at] == '#' {
			for _, kind := range []string{"interaction", "interaction_confirm"} {
				events = append(events, fmt.Sprintf(`{"frame":%s,"type":"ige","data":{"type":%q,"data":{"type":"garbage","amt":%s,"iid":%[1]s}}}`, frame, kind, word[at+1:]))
			}
			continue
		}
		events = append(events, fmt.Sprintf(`{"frame":%s,"type":%q,"data":{"key":%q,"subframe":0.%s0,"hoisted":%v}}`,
			frame, map[bool]string{true: "keyup", false: "keydown"}[word[at] == '-'], word[at+1:], subframe, word[at] == '^'))
	}
	events = append(events, `{"frame":2000,"type":"end"}`)
	file := fmt.Appendf(nil,
		`{"replay":{"options":{"version":19,%s"seed":1272374137,"nolockout":true,"handling":{%s}},"events":[%s]}}`,
		options, handling, strings.Join(events, ","))
	r := reader{stream: newStream(bytes.NewReader(file), noPause)}
	if err := r.readFile(); err != nil {
		t.Fatal(err)
	}
	g := r.rounds[0].games[0]
	g.prepare(&r.header, 1)
	return g.Play() // unchecked, as it states no counts
}

func TestTiming(t *testing.T) {
	const (
		slide  = `"das":5,"arr":0`
		grace  = `"sdf":41`
		zeroG  = `"g":0,`
		gentle = `"g":0,"garbageentry":"continuous",`
	)
	stalling := ""
	for frame := 2; frame < 17; frame++ {
		stalling += " " + strconv.Itoa(frame) + "+" + []string{"moveLeft", "moveRight"}[frame%2]
	}
	for _, c := range []struct {
		name, options, handling, script string
		tick                            int64
		want                            string // the piece and its centre, the pieces locked, and the stack's height
	}{
		{"a piece starts at 21.04", ``, ``, ``, 1, "T 4,21 0 0"},
		{"and leaves that row on reaching 21", ``, ``, ``, 2, "T 4,20 0 0"},
		{"DAS is not yet full", zeroG, slide, `0.5+moveLeft`, 5, "T 3,21 0 0"},
		{"subframes count toward DAS", zeroG, slide, `0.5+moveLeft 5.5-moveLeft`, 9, "T 1,21 0 0"},
		{"to the tenth", zeroG, slide, `0.5+moveLeft 5.4-moveLeft`, 9, "T 3,21 0 0"},
		{"a hoisted key is charged", zeroG, slide, `0^moveLeft`, 1, "T 1,21 0 0"},
		{"ARR keeps its remainder", zeroG, `"das":2,"arr":1.5`, `0+moveRight`, 5, "T 8,21 0 0"},
		{"a full DAS carries to the next piece", zeroG, slide, `0+moveLeft 9+hardDrop`, 10, "L 1,21 1 2"},
		{"DCD holds it back", zeroG, slide + `,"dcd":2`, `0+moveLeft 9+hardDrop`, 10, "L 4,21 1 2"},
		{"the other direction takes over", zeroG, slide, `0+moveLeft 6+moveRight 7-moveRight`, 8, "T 1,21 0 0"},
		{"uncharged, with cancel", zeroG, slide + `,"cancel":true`, `0+moveLeft 6+moveRight 7-moveRight`, 8, "T 2,21 0 0"},
		{"soft drop has a floor", zeroG, `"sdf":20`, `0+softDrop`, 3, "T 4,18 0 0"},
		{"the lock timer runs 30 frames", ``, grace, `0+softDrop 1-softDrop`, 30, "T 4,0 0 0"},
		{"and then locks", ``, grace, `0+softDrop 1-softDrop`, 31, "L 4,21 1 2"},
		{"safelock ignores a late hard drop", ``, grace, `0+softDrop 1-softDrop 33+hardDrop`, 34, "L 4,20 1 2"},
		{"unless it is off", ``, grace + `,"safelock":false`, `0+softDrop 1-softDrop 33+hardDrop`, 34, "O 4,21 2 4"},
		{"the 15th reset locks", ``, grace, `0+softDrop 1-softDrop` + stalling, 17, "L 4,21 1 2"},
		{"a held key holds on spawn", zeroG, `"ihs":"hold"`, `0+hold 1+hardDrop`, 2, "T 4,21 1 2"},
		{"a level sets the gravity", `"levels":true,"startinglevel":2,"gbase":0.507,`, ``, ``, 32, "T 4,19 0 0"},
		{"garbage travels 20 frames", zeroG, ``, `1#3 20+hardDrop`, 30, "L 4,21 1 2"},
		{"and then rises", zeroG, ``, `1#3 21+hardDrop`, 30, "L 4,21 1 5"},
		{"under passthrough it travels as long", zeroG + `"passthrough":true,`,
			``, `1#3 20+hardDrop`, 30, "L 4,21 1 2"},
		{"and rises as soon", zeroG + `"passthrough":"full",`, ``, `1#3 21+hardDrop`, 30, "L 4,21 1 5"},
		{"engine 17 drops a piece at its spawn", `"g":21,"version":17,`, ``, ``, 0, "T 4,0 0 0"},
		{"engine 16 waits for time to pass", `"g":21,"version":16,`, ``, ``, 0, "T 4,21 0 0"},
		{"engine 19 rounds a fall", `"g":0.005,`, ``, ``, 8, "T 4,20 0 0"},
		{"engine 18 cuts it short", `"g":0.005,"version":18,`, ``, ``, 8, "T 4,21 0 0"},
		{"a half turn needs its option", zeroG, grace, `0+rotate180 1+softDrop`, 2, "T 4,0 0 0"},
		{"and then points down", zeroG + `"allow180":true,`, grace, `0+rotate180 1+softDrop`, 2, "T 4,1 0 0"},
		{"up to the cap", zeroG, ``, `1#11 21+hardDrop`, 30, "L 4,21 1 10"},
	} {
		p := scripted(t, c.options, c.handling, c.script)
		p.SeekTick(c.tick)
		at := p.Piece()
		if got := fmt.Sprintf("%v %d,%d %d %d", at.Piece, at.X, at.Y, p.Stats().Pieces, p.Position().Board.Top()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	p := scripted(t, gentle, grace, `1#3 21+hardDrop 22+softDrop`)
	for tick, want := range map[int64]int{21: 0, 22: 2, 25: 2, 26: 3, 30: 3, 31: 4, 35: 4, 36: 5} {
		p.SeekTick(tick)
		if p.Position().Board.Top() != want || !p.Position().Board.Fits(p.Piece()) {
			t.Errorf("continuous entry: the stack is %d high at frame %d, want %d, with the piece above it", p.Position().Board.Top(), tick, want)
		}
	}
}

func TestDropsScoreByTheRow(t *testing.T) {
	for script, want := range map[string]int64{
		`1+hardDrop`:                       2 * 21,
		`1+softDrop 2-softDrop 3+hardDrop`: 21,
		`1+softDrop 2+hardDrop`:            21 + 19, // the next piece falls as it enters
	} {
		p := scripted(t, `"g":0,`, `"sdf":41`, script)
		p.SeekTick(4)
		if got := p.Stats().Score; got != want {
			t.Errorf("%s: %d points, want %d", script, got, want)
		}
	}
}
