//go:build js

package blobs

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"syscall/js"
	"time"
)

const (
	databaseName = "ghostdrop"
	tableName    = "library"
	channelName  = "ghostdrop/library"
	// openWait ends the wait for a browser that never answers, as Safari has been known not to.
	openWait = 20 * time.Second
)

// IndexedDB is the store of a page. Each call is one transaction.
type IndexedDB struct {
	mu       sync.Mutex // guards the opening
	database js.Value   // undefined until it is opened, and once the browser has closed it
	silent   bool       // the browser did not answer
	channel  js.Value   // a BroadcastChannel to the other tabs
}

// NewIndexedDB returns at once. The database is opened by the first call that needs it.
func NewIndexedDB() *IndexedDB {
	d := new(IndexedDB)
	_ = catch(func() { d.channel = js.Global().Get("BroadcastChannel").New(channelName) }) // it can do without
	return d
}

// catch turns a JavaScript exception into an error.
func catch(do func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = errorOf(thrown.Value)
		case *js.ValueError: // the browser lacks what was asked for
			err = ErrBlocked
		default:
			panic(thrown)
		}
	}()
	do()
	return nil
}

func errorOf(exception js.Value) error {
	if !exception.Truthy() {
		return errors.New("the browser gave up a change to its storage")
	}
	switch name := exception.Get("name").String(); name {
	case "QuotaExceededError":
		return ErrFull
	case "SecurityError":
		return ErrBlocked
	default:
		return fmt.Errorf("the browser's storage failed (%s)", name)
	}
}

// outcome has the first of two events of a request or a transaction. The second is a failure.
func outcome(target js.Value, success, failure string) <-chan error {
	result := make(chan error, 1)
	var handler js.Func
	handler = js.FuncOf(func(_ js.Value, args []js.Value) any {
		if args[0].Get("type").String() == success {
			result <- nil
		} else {
			result <- errorOf(target.Get("error"))
		}
		target.Set("on"+success, nil)
		target.Set("on"+failure, nil)
		handler.Release()
		return nil
	})
	target.Set("on"+success, handler)
	target.Set("on"+failure, handler)
	return result
}

func (d *IndexedDB) open() (js.Value, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.silent {
		return js.Value{}, ErrBlocked
	}
	if d.database.Truthy() {
		return d.database, nil
	}
	var request js.Value
	err := catch(func() {
		// Even reading the property can throw, and only a call turns that into a panic.
		request = js.Global().Get("Reflect").Call("get", js.Global(), "indexedDB").Call("open", databaseName, 1)
	})
	if err != nil {
		return js.Value{}, err
	}
	request.Set("onupgradeneeded", js.FuncOf(func(js.Value, []js.Value) any {
		_ = catch(func() { request.Get("result").Call("createObjectStore", tableName) }) // the request then fails
		return nil
	}))
	select {
	case err = <-outcome(request, "success", "error"):
	case <-time.After(openWait):
		d.silent, err = true, ErrBlocked
	}
	if err != nil {
		return js.Value{}, err
	}
	// The site's data is being cleared, or a newer page needs the database. The next call opens it again.
	database := request.Get("result")
	letGo := js.FuncOf(func(js.Value, []js.Value) any {
		database.Call("close")
		d.database = js.Undefined()
		return nil
	})
	database.Set("onclose", letGo)
	database.Set("onversionchange", letGo)
	d.database = database
	return database, nil
}

// transact makes requests, and waits until all have been done or undone. requests must not wait,
// as the transaction would end meanwhile.
func (d *IndexedDB) transact(mode string, requests func(table js.Value)) error {
	database, err := d.open()
	if err != nil {
		return err
	}
	var transaction js.Value
	err = catch(func() {
		transaction = database.Call("transaction", tableName, mode)
		requests(transaction.Call("objectStore", tableName))
	})
	if err != nil {
		_ = catch(func() { transaction.Call("abort") }) // if it began
		return err
	}
	return <-outcome(transaction, "complete", "abort")
}

// bytesOf is nil for a value that is not ours.
func bytesOf(value js.Value) []byte {
	if !value.InstanceOf(js.Global().Get("Uint8Array")) || value.Length() > MaxSize {
		return nil
	}
	data := make([]byte, value.Length())
	js.CopyBytesToGo(data, value)
	return data
}

// textsOf crosses into Go once, which for thousands of names is many times quicker.
func textsOf(array js.Value) []string {
	if array.Length() == 0 {
		return nil
	}
	return strings.Split(array.Call("join", "\n").String(), "\n")
}

func startingWith(prefix string) js.Value {
	return js.Global().Get("IDBKeyRange").Call("bound", prefix, prefix+"\uffff")
}

// Get implements Store.
func (d *IndexedDB) Get(name string) ([]byte, error) {
	var request js.Value
	if err := d.transact("readonly", func(table js.Value) { request = table.Call("get", name) }); err != nil {
		return nil, err
	}
	if value := request.Get("result"); !value.IsUndefined() {
		return bytesOf(value), nil
	}
	return nil, fs.ErrNotExist
}

// Names implements Store.
func (d *IndexedDB) Names(prefix string) ([]string, error) {
	var keys js.Value
	err := d.transact("readonly", func(table js.Value) { keys = table.Call("getAllKeys", startingWith(prefix)) })
	if err != nil {
		return nil, err
	}
	return textsOf(keys.Get("result")), nil
}

// All implements Store.
func (d *IndexedDB) All(prefix string) (all []Blob, err error) {
	var keys, values js.Value
	err = d.transact("readonly", func(table js.Value) {
		keys, values = table.Call("getAllKeys", startingWith(prefix)), table.Call("getAll", startingWith(prefix))
	})
	if err != nil || len(textsOf(keys.Get("result"))) != values.Get("result").Length() {
		return getEach(d, prefix) // one value that the browser cannot read fails them all
	}
	values = values.Get("result")
	for i, name := range textsOf(keys.Get("result")) {
		all = append(all, Blob{name, bytesOf(values.Index(i))})
	}
	return all, nil
}

// Put implements Store. It takes all or none.
func (d *IndexedDB) Put(blobs ...Blob) error {
	return d.change(namesOf(blobs), func(table js.Value) {
		for _, b := range blobs {
			value := js.Global().Get("Uint8Array").New(len(b.Data))
			js.CopyBytesToJS(value, b.Data)
			table.Call("put", value, b.Name)
		}
	})
}

// Delete implements Store.
func (d *IndexedDB) Delete(names ...string) error {
	return d.change(names, func(table js.Value) {
		for _, name := range names {
			table.Call("delete", name)
		}
	})
}

func (d *IndexedDB) change(names []string, requests func(table js.Value)) error {
	err := d.transact("readwrite", requests)
	if err == nil && d.channel.Truthy() {
		d.channel.Call("postMessage", strings.Join(names, "\n"))
	}
	return err
}

// Watch implements Store.
func (d *IndexedDB) Watch(changed func(names []string)) {
	if d.channel.Truthy() {
		d.channel.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
			changed(strings.Split(args[0].Get("data").String(), "\n"))
			return nil
		}))
	}
}

// TryLock implements Store. Only secure pages have locks; elsewhere every tab gets the lock.
func (d *IndexedDB) TryLock(name string) (unlock func(), ok bool) {
	locks := js.Global().Get("navigator").Get("locks")
	if !locks.Truthy() {
		return func() {}, true
	}
	var release js.Value
	start := js.FuncOf(func(_ js.Value, args []js.Value) any { release = args[0]; return nil })
	untilReleased := js.Global().Get("Promise").New(start)
	start.Release()
	granted := make(chan bool, 1)
	answer := js.FuncOf(func(_ js.Value, args []js.Value) any {
		granted <- args[0].Truthy() // the lock, or the error of a page that may have none
		return untilReleased
	})
	defer answer.Release()
	locks.Call("request", channelName+"/"+name, map[string]any{"ifAvailable": true}, answer).Call("catch", answer)
	if !<-granted {
		release.Invoke()
		return nil, false
	}
	return func() { release.Invoke() }, true
}
