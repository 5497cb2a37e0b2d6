// Package files is a file or a folder that the player has handed over, wherever it lies: on a disk,
// in a page's drop, or in memory. Nothing is read until it is asked for, so a folder may be any size.
package files

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// File is a file or a folder. Its functions may wait, so they are not for the frame's goroutine.
type File struct {
	Name string // with its folders, as the player knows it
	Data []byte // the content, unless Open or List is set

	Open func() (Content, error)
	List func() ([]File, error) // set for a folder
}

// Content is an open file. One that can be read at any place also has io.ReaderAt.
type Content struct {
	io.Reader
	Size  int64        // 0 if it is not known
	Close func() error // may be nil
}

// Release closes the content. It was only read, so that cannot go wrong in a way that matters.
func (c *Content) Release() {
	if c.Close != nil {
		_ = c.Close()
	}
}

// InMemory reports whether the content is Data.
func (f *File) InMemory() bool { return f.Open == nil && f.List == nil }

// Content opens a file, which must not be a folder. Release it afterwards.
func (f *File) Content() (Content, error) {
	if f.InMemory() {
		return Content{Reader: bytes.NewReader(f.Data), Size: int64(len(f.Data))}, nil
	}
	return f.Open()
}

// Bytes reads a file whole, unless it has more than a limit.
func (f *File) Bytes(limit int) ([]byte, error) {
	content, err := f.Content()
	if err != nil {
		return nil, err
	}
	defer content.Release()
	if content.Size <= int64(limit) {
		data, err := io.ReadAll(io.LimitReader(content, int64(limit)+1))
		if len(data) <= limit {
			return data, err
		}
	}
	return nil, fmt.Errorf("it is larger than the limit of %d MB: check that this is the right file", limit>>20)
}

// OfPath is what lies at a path. If that is nothing, opening it says so.
func OfPath(name string) File {
	disk := tree{
		open:    func(name string) (fs.File, error) { return os.Open(name) },
		stat:    os.Stat,
		readDir: os.ReadDir,
		join:    filepath.Join,
	}
	return disk.file(name)
}

// OfPaths is OfPath for each.
func OfPaths(names []string) (all []File) {
	for _, name := range names {
		all = append(all, OfPath(name))
	}
	return all
}

// OfFS is what lies at the top of a file system.
func OfFS(system fs.FS) ([]File, error) {
	t := tree{
		open:    system.Open,
		stat:    func(name string) (fs.FileInfo, error) { return fs.Stat(system, name) },
		readDir: func(name string) ([]fs.DirEntry, error) { return fs.ReadDir(system, name) },
		join:    path.Join,
	}
	return t.list(".", true)
}

// tree is a file system. An fs.FS would not do for the disk, as it takes no absolute path, and no
// name that is not UTF-8.
type tree struct {
	open    func(name string) (fs.File, error)
	stat    func(name string) (fs.FileInfo, error)
	readDir func(name string) ([]fs.DirEntry, error)
	join    func(parts ...string) string
}

func (t tree) file(name string) File {
	if info, err := t.stat(name); err == nil && info.IsDir() {
		return File{Name: name, List: func() ([]File, error) { return t.list(name, false) }}
	}
	return File{Name: name, Open: func() (Content, error) {
		opened, err := t.open(name)
		if err != nil {
			return Content{}, err
		}
		info, err := opened.Stat()
		if err != nil || !info.Mode().IsRegular() { // a pipe, which can be read only in order
			return Content{Reader: io.MultiReader(opened), Close: opened.Close}, nil
		}
		return Content{Reader: opened, Size: info.Size(), Close: opened.Close}, nil
	}}
}

// list leaves out pipes and devices, which may never end. Unless the player chose them, it also
// leaves out links to folders, which may form a circle.
func (t tree) list(folder string, chosen bool) (found []File, err error) {
	entries, err := t.readDir(folder)
	for _, entry := range entries {
		name := t.join(folder, entry.Name())
		info, broken := t.stat(name)
		if broken != nil || info.Mode().IsRegular() || info.IsDir() && (chosen || entry.IsDir()) {
			found = append(found, t.file(name))
		}
	}
	return found, err
}
