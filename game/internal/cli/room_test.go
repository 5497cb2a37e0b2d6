package cli

import (
	"strings"
	"testing"

	"ghostdrop/game/internal/room"
)

func TestAURLNamesARoomButNeverAServer(t *testing.T) {
	for query, want := range map[string]room.Link{
		"room=K3-x": {Name: "k3-x"}, "room=": {}, "ROOM=a&server=b&zoom=2": {Name: "a"},
	} {
		if o, err := OptionsFromQuery(query); err != nil || o.Room == nil || *o.Room != want {
			t.Errorf("%s gives %+v, %v", query, o.Room, err)
		}
	}
	for _, name := range []string{"https://example.org/?room=a", "../a", "%3Cb%3E", strings.Repeat("a", 65)} {
		if _, err := OptionsFromQuery("room=" + name); err == nil || !strings.Contains(err.Error(), `"room"`) {
			t.Errorf("the room %s gives %v", name, err)
		}
	}
}
