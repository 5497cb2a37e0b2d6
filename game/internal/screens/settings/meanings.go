package settings

// meanings explains each setting, by its label.
var meanings = map[string]string{
	"Auto-shift cut": "Stops a held left or right for this long after a turn or a new piece, " +
		"so that the piece does not slide off by mistake.",
	"Turn on spawn, if held": "A new piece enters already turned, if a turn is being held.",
	"Hold on spawn, if held": "A new piece is put aside at once, if hold is being held.",

	"Hard drop on a diagonal too": "While off, up with left or right is no hard drop, which guards against slips.",
	"Turn and drop":               "The thumb that turns and drops. The other moves the piece.",

	"Effects":              "The volume of the game's sounds.",
	"Music":                "The volume of the music.",
	"Motion":               "Reduced motion has no shaking, sliding or sparks.",
	"Ghost piece":          "An outline of where the piece will land.",
	"Grid":                 "Faint lines between the field's cells.",
	"Legend of keys":       "A list of the controls beside the game.",
	"Colour-blind palette": "Colours for the pieces that are easier to tell apart.",
	"Patterns on pieces":   "A mark on each kind of piece, besides its colour.",

	"Always show hints (sets no records)": "The AI shows where it would put every piece.",
}
