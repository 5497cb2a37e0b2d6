package wording

import "testing"

func TestNumbersAndWords(t *testing.T) {
	for _, c := range [][2]string{
		{Count(999), "999"}, {Count(-123456), "-123,456"}, {Count(1234567), "1,234,567"}, {Count(5_432_100_000), "5.43B"},
		{Plural(0, "row"), "0 rows"}, {Plural(1, "row"), "1 row"}, {Plural(1200, "point"), "1,200 points"},
		{Capital("a well"), "A well"}, {Capital(""), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
