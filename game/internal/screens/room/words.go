package room

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/room"
)

// notice is the trouble of the moment, if any: with this connection, or else with a player.
func (s *Screen) notice() string {
	if left, troubled := s.client.Trouble(); troubled {
		return fmt.Sprintf("The connection to the server is lost. Trying again for %s…", inWords(seconds(left)))
	}
	status := s.client.Status
	for i := range status.Members {
		m := &status.Members[i]
		if m.Wait == 0 || m == status.Me() {
			continue
		}
		what := ui.Pick(m.Hidden, "%s has hidden the tab", "%s has lost the connection")
		return fmt.Sprintf(what+", and forfeits in %s unless they come back.", m.Name, inWords(m.Wait))
	}
	return ""
}

func inWords(seconds int) string { return wording.Plural(seconds, "second") }

func presenceWords(m *room.Member) string {
	switch {
	case m.Hidden:
		return "In another tab"
	case m.Away:
		return "No connection"
	}
	return ui.Pick(m.Ready, "Ready", "Not ready")
}

func watcherWords(status *room.Status) string {
	var names []string
	for i := range status.Members {
		m := &status.Members[i]
		name := ui.Pick(m == status.Me(), "you", m.Name)
		switch {
		case m.Seat != room.NoSeat || m.Bot:
		case m.Turn == 1:
			names = append(names, name+" (next)")
		case m.Turn > 1:
			names = append(names, fmt.Sprintf("%s (number %d in line)", name, m.Turn))
		default:
			names = append(names, name)
		}
	}
	return ui.Pick(names == nil, "", "Watching: "+strings.Join(names, ", "))
}

func winnerWord(round *room.Snapshot) string {
	switch winner := round.Result.Winner; {
	case winner == room.NoSeat:
		return "drawn"
	case round.Seat == room.NoSeat:
		return round.Players[winner].Name
	}
	return ui.Pick(round.Result.Winner == round.Seat, "won", "lost")
}

// wins is "You win" or "Ann wins".
func wins(round *room.Snapshot) string {
	winner := round.Result.Winner
	return ui.Pick(winner == round.Seat, "You win", round.Players[winner].Name+" wins")
}

func roundWords(round *room.Snapshot) string {
	if round.Result.Winner == room.NoSeat {
		return "A draw"
	}
	return wins(round) + ui.Pick(round.Result.Ending == room.OutOfTime, " on garbage sent", " the round")
}

func matchWords(round *room.Snapshot) string {
	result := round.Result
	loser := 1 - result.Winner
	name := round.Players[loser].Name
	switch {
	case result.Ending == room.Left:
		return fmt.Sprintf("%s, as %s left.", wins(round), name)
	case result.Ending == room.TimedOut:
		who := ui.Pick(loser == round.Seat, "you were", name+" was")
		return fmt.Sprintf("%s, as %s away for %d seconds.", wins(round), who, seconds(room.RejoinTime))
	case result.Ending == room.OutOfTime:
		return fmt.Sprintf("%s, having sent more garbage when the time ran out.", wins(round))
	case round.Number == 1:
		return wins(round) + "."
	}
	return fmt.Sprintf("%s %d – %d.", wins(round), result.Score[result.Winner], result.Score[loser])
}

// brokenOffWords is for a match that ended between two rounds.
func brokenOffWords(before, now *room.Status) string {
	for i := range before.Members {
		m := &before.Members[i]
		gone := !slices.ContainsFunc(now.Members, func(other room.Member) bool { return other.Name == m.Name })
		if m.Seat != room.NoSeat && m != before.Me() && (gone || m.Wait > 0) {
			return m.Name + " has gone, and forfeits the match."
		}
	}
	return "You were away for too long, and forfeit the match."
}

func breakWords(status *room.Status, notice string) string {
	if notice != "" {
		return notice
	}
	words := fmt.Sprintf("The next round starts in %s, or when both are ready.", inWords(status.Wait))
	for seat := range 2 {
		if m := status.Seated(seat); m != nil && m.Ready && m != status.Me() {
			return words + " " + m.Name + " is."
		}
	}
	return words
}

// newsOf is what to tell of a change. The lobby shows most by itself, unless it is covered.
func newsOf(before, now *room.Status, covered bool) string {
	was, is := before.Me(), now.Me()
	switch {
	case was.Seat == room.NoSeat && is.Seat != room.NoSeat:
		return "It is your turn to play."
	case is.Host && !was.Host:
		return "You are the host now."
	case !covered || is.Seat == room.NoSeat || now.Phase != room.Lobby:
		return ""
	}
	earlier, other := before.Seated(1-is.Seat), now.Seated(1-is.Seat)
	switch {
	case other == nil && earlier != nil:
		return earlier.Name + " has given up the seat."
	case other != nil && other.Ready && !other.Bot && (earlier == nil || !earlier.Ready):
		return other.Name + " is ready. Go back to the room to play."
	}
	return ""
}
