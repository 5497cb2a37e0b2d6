//go:build js

package host

import (
	"errors"
	"io"
	"slices"
	"strings"
	"syscall/js"

	"ghostdrop/game/internal/platform/files"
)

var errUnreadable = errors.New("the browser cannot read it: it may have been moved or changed, so open it again")

// PickFile asks the player for one file or several, which arrive as a Files event.
func (h *Host) PickFile() { h.pick(&h.filePicker, "multiple") }

// PickFolder is PickFile for a folder.
func (h *Host) PickFolder() { h.pick(&h.folderPicker, "webkitdirectory") }

// pick clicks a hidden input, which it makes with one property set.
func (h *Host) pick(picker *js.Value, property string) {
	if !picker.Truthy() {
		document := js.Global().Get("document")
		input := document.Call("createElement", "input")
		// It has no "accept": a phone greys out every file whose extension it does not know, such as .ttrm.
		input.Set("type", "file")
		input.Set("hidden", true)
		input.Set(property, true)
		document.Get("body").Call("append", input) // iOS tells only an input in the page of the choice
		input.Set("onchange", js.FuncOf(func(js.Value, []js.Value) any {
			go h.handOver(pickedFiles(input.Get("files")))
			input.Set("value", "") // so that the same file can be picked again
			return nil
		}))
		*picker = input
	}
	picker.Call("click")
}

// pickedFiles gives those of a folder, which come as one flat list, as that folder.
func pickedFiles(list js.Value) []files.File {
	var picked []files.File
	folder := ""
	for i := range list.Length() {
		blob := list.Index(i)
		name := blob.Get("name").String()
		if path := blob.Get("webkitRelativePath"); path.Truthy() {
			name = path.String()
			folder, _, _ = strings.Cut(name, "/")
		}
		open := func() (files.Content, error) { return contentOf(blob), nil }
		picked = append(picked, files.File{Name: name, Open: open})
	}
	if folder == "" {
		return picked
	}
	return []files.File{{Name: folder, List: func() ([]files.File, error) { return sorted(picked), nil }}}
}

func sorted(some []files.File) []files.File {
	return slices.SortedFunc(slices.Values(some), func(a, b files.File) int { return strings.Compare(a.Name, b.Name) })
}

func (h *Host) onDrop(e js.Value) {
	e.Call("preventDefault")
	e.Call("stopPropagation")
	transfer := e.Get("dataTransfer")
	if text := transfer.Call("getData", "text").String(); transfer.Get("files").Length() == 0 && text != "" {
		h.paste(text)
		return
	}
	// Only an item's entry leads into a folder, and it can be had only during the event.
	dropped, items, index := pickedFiles(transfer.Get("files")), transfer.Get("items"), 0
	for i := 0; items.Truthy() && i < items.Length() && index < len(dropped); i++ {
		if item := items.Index(i); item.Get("kind").String() == "file" {
			if entry := item.Call("webkitGetAsEntry"); entry.Truthy() && entry.Get("isDirectory").Bool() {
				dropped[index] = fileOfEntry(entry)
			}
			index++
		}
	}
	go h.handOver(sorted(dropped))
}

// fileOfEntry is a FileSystemEntry.
func fileOfEntry(entry js.Value) files.File {
	f := files.File{Name: strings.TrimPrefix(entry.Get("fullPath").String(), "/")}
	if !entry.Get("isDirectory").Bool() {
		f.Open = func() (files.Content, error) {
			blob, err := waitFor(entry, "file")
			if err != nil {
				return files.Content{}, err
			}
			return contentOf(blob), nil
		}
		return f
	}
	f.List = func() (inside []files.File, err error) {
		for reader := entry.Call("createReader"); ; {
			batch, err := waitFor(reader, "readEntries")
			if err != nil || batch.Length() == 0 {
				return sorted(inside), err
			}
			for i := range batch.Length() {
				inside = append(inside, fileOfEntry(batch.Index(i)))
			}
		}
	}
	return f
}

// waitFor calls a method that takes one function for its result and one for its failure, as a
// promise's "then" does, and waits for either. It must not be called from an event's handler.
func waitFor(object js.Value, method string) (result js.Value, err error) {
	done := make(chan struct{})
	succeeded := js.FuncOf(func(_ js.Value, args []js.Value) any {
		result = args[0]
		close(done)
		return nil
	})
	defer succeeded.Release()
	failed := js.FuncOf(func(js.Value, []js.Value) any {
		err = errUnreadable
		close(done)
		return nil
	})
	defer failed.Release()
	object.Call(method, succeeded, failed)
	<-done
	return result, err
}

func contentOf(blob js.Value) files.Content {
	size := int64(blob.Get("size").Float())
	return files.Content{Reader: io.NewSectionReader(&blobReader{blob: blob, size: size}, 0, size), Size: size}
}

// blobReader reads a Blob a block at a time, since each reading may have to wait for a frame.
type blobReader struct {
	blob  js.Value
	size  int64
	start int64 // of the block
	block []byte
}

func (b *blobReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		if at >= b.size {
			return n, io.EOF
		}
		if at < b.start || at >= b.start+int64(len(b.block)) {
			if err := b.load(at); err != nil {
				return n, err
			}
		}
		n += copy(p[n:], b.block[at-b.start:])
	}
	return n, nil
}

func (b *blobReader) load(start int64) error {
	const blockSize = 1 << 20
	length := int(min(blockSize, b.size-start))
	buffer, err := waitFor(b.blob.Call("slice", start, start+int64(length)).Call("arrayBuffer"), "then")
	if err != nil {
		return err
	}
	b.start, b.block = start, slices.Grow(b.block[:0], length)[:length]
	if js.CopyBytesToGo(b.block, js.Global().Get("Uint8Array").New(buffer)) < length {
		b.block = nil
		return errUnreadable
	}
	return nil
}
