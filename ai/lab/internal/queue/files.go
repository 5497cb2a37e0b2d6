package queue

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Fetch returns a file that a job names.
type Fetch func(ctx context.Context, name string) ([]byte, error)

// errMissingFile tells the sender to upload its files again.
var errMissingFile = errors.New("the server does not have the job's file")

// sharedFile is what many jobs need, so that it travels once and not in each.
type sharedFile struct {
	data      []byte
	uploading sync.Mutex
}

// Share uploads a file for the run's jobs, and returns its name. The same data has the same name.
func (s *Sender) Share(ctx context.Context, data []byte) (string, error) {
	digest := sha256.Sum256(data)
	name := fmt.Sprintf("%s-%x", s.run, digest[:12])
	file, _ := s.shared.LoadOrStore(name, &sharedFile{data: data})
	return name, s.upload(ctx, name, file.(*sharedFile))
}

// Unshare removes a file that no job needs any more. If that fails, the file expires.
func (s *Sender) Unshare(ctx context.Context, name string) {
	s.shared.Delete(name)
	ctx, cancel := s.attempt(ctx, s.beat())
	defer cancel()
	_ = s.files.Delete(ctx, name)
}

// upload sends a file unless the server has it.
func (s *Sender) upload(ctx context.Context, name string, file *sharedFile) error {
	file.uploading.Lock()
	defer file.uploading.Unlock()
	return s.retry(ctx, "a bot's file", s.transferTime(), func(try context.Context) error {
		meta := jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(s.maxData(), fileChunk))}}
		if _, err := s.files.GetInfo(try, name); !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
		slow := time.AfterFunc(s.beat(), func() {
			s.explainUpload.Do(func() { s.Log("sending a bot of %d kB to the NATS server, over a slow link", len(file.data)/1000) })
		})
		defer slow.Stop()
		_, err := s.files.Put(try, meta, bytes.NewReader(file.data))
		return err
	})
}

func (s *Sender) uploadAll(ctx context.Context) (err error) {
	s.shared.Range(func(name, file any) bool {
		err = s.upload(ctx, name.(string), file.(*sharedFile))
		return err == nil
	})
	return err
}

func (l *link) fetch(ctx context.Context, name string) (data []byte, err error) {
	var hopeless error // asking again would not help
	err = l.retry(ctx, "a bot's file", l.transferTime(), func(try context.Context) error {
		info, err := l.files.GetInfo(try, name)
		if err == nil && info.Size > maxFile {
			hopeless = fmt.Errorf("the job's file has %d bytes, and the limit is %d MiB", info.Size, maxFile>>20)
			return nil
		}
		if err == nil {
			data, err = l.download(try, name)
		}
		if errors.Is(err, jetstream.ErrObjectNotFound) {
			hopeless = errMissingFile
			return nil
		}
		return err
	})
	return data, cmp.Or(hopeless, err)
}

// download ends with its context. GetBytes alone heeds only the deadline while it waits for a chunk.
func (l *link) download(ctx context.Context, name string) ([]byte, error) {
	var data []byte
	done := make(chan error, 1)
	go func() {
		var err error
		data, err = l.files.GetBytes(ctx, name)
		done <- err
	}()
	select {
	case err := <-done:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
