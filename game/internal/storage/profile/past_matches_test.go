package profile

import (
	"testing"

	"ghostdrop/game/internal/storage/store"
)

func TestPastMatchesOfVersion1OpenWhole(t *testing.T) {
	matches := openSample(t, "testdata/past-matches-version1").PastMatches()
	if len(matches) != 2 {
		t.Fatalf("the matches are %+v", matches)
	}
	givenUp, won := matches[0], matches[1]
	if givenUp.Decided() || givenUp.Wins != 5 || givenUp.Score() != [2]int{0, 1} || givenUp.Last.Fingerprint == "" {
		t.Errorf("the newer is %+v", givenUp)
	}
	last := Round{true, 2400, [2]Figures{{54, 24, 14, 12, 5, 6, 0, 7, 8}, {53, 23, 13, 11, 4, 5, 1, 6, 7}}}
	if !won.Decided() || won.Rounds[1] != last || won.Last.Rules != League || !last.Is(&won.Last, won.Last.Category()) {
		t.Errorf("the older is %+v", won)
	}
}

func TestOnlyTheLatestMatchesAreKept(t *testing.T) {
	p := Open(store.Memory())
	for n := range uint64(keptMatches + 2) {
		game := zen(1_800_000_000+n, 1)
		game.Match = Match{Wins: 2, Rounds: []Round{{Won: true}}}
		p.End(game)
	}
	if kept := p.PastMatches(); len(kept) != keptMatches || kept[keptMatches-1].Last.Time != 1_800_000_002 {
		t.Errorf("%d are kept: %+v", len(kept), kept)
	}
}
