package profile

import "ghostdrop/game/internal/storage/store"

// Safety tells the player how safe the stored things are from being deleted unasked, and whether
// AskToKeep could change that.
func (p *Profile) Safety() (words string, canAsk bool) {
	const risk = "It may clear them when space runs short, and Safari does after a week away. "
	switch p.store.Keeping() {
	case store.KeptOnDisk:
		return "Your games are saved in a folder on this computer, and stay until you delete them.", false
	case store.KeptOnPromise:
		return "This browser has agreed to keep your games. Only clearing the site's data removes them.", false
	case store.NotAsked:
		return "This browser has not yet agreed to keep your games. " + risk + "You can ask it not to.", true
	case store.Asking:
		return "Waiting for the browser's answer. It may ask you first.", false
	case store.Refused:
		return "This browser would not promise to keep your games. " + risk +
			"Keep a backup, and ask again another day.", true
	case store.CannotAsk:
		return "This browser cannot promise to keep your games. " + risk + "Keep a backup.", false
	}
	return "Nothing can be saved here, so your games last only until you close Ghostdrop. Export them first.", false
}

// AskToKeep asks the browser never to clear the stored things by itself.
func (p *Profile) AskToKeep() { p.store.AskToKeep() }
