package puzzle

import "time"

// Day is a date, as the days since 1 January 1970.
type Day int

const secondsInDay = 24 * 60 * 60

// DayOf is the date that a calendar shows at a time, in that time's own zone.
func DayOf(t time.Time) Day {
	year, month, day := t.Date()
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsInDay)
}

// Today is the date where the player is.
func Today() Day { return DayOf(time.Now()) }

// Time is the day's start in UTC, for writing its date.
func (d Day) Time() time.Time { return time.Unix(int64(d)*secondsInDay, 0).UTC() }

// Order is the day's puzzle. The themes take turns, and a week goes from an easy Monday to a hard Sunday.
func (d Day) Order() Order {
	const monday, perDay = 800, 100
	themes, sinceMonday := Themes(), int(d.Time().Weekday()+6)%7
	theme := themes[uint64(d)%uint64(len(themes))]
	return Order{Theme: theme, Rating: monday + perDay*sinceMonday, Seed: uint64(d), Exact: true}
}
