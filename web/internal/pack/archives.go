package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// buildArchives packs the site in dist/web, and a program that embeds it for each desktop.
func buildArchives(folder string) error {
	var sums bytes.Buffer
	for _, p := range []platform{
		{os: "linux", arch: "amd64"}, {os: "linux", arch: "arm64", vectors: true},
		{os: "darwin", arch: "amd64"}, {os: "darwin", arch: "arm64", vectors: true},
		{os: "windows", arch: "amd64"}, browser(),
	} {
		name, archive, err := buildArchive(p)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, name), archive, 0o644); err != nil {
			return err
		}
		fmt.Println(filepath.Join(folder, name))
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums.Bytes(), 0o644)
}

func buildArchive(p platform) (name string, archive []byte, err error) {
	staging, err := os.MkdirTemp("", "ghostdrop-pack")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(staging)
	switch p.os {
	case "js":
		name = "ghostdrop-web"
		err = os.CopyFS(filepath.Join(staging, name), os.DirFS("dist/web"))
	case "darwin":
		name = "ghostdrop-macos-" + p.arch
		err = stageDesktop(p, filepath.Join(staging, name))
	default:
		name = "ghostdrop-" + p.os + "-" + p.arch
		err = stageDesktop(p, filepath.Join(staging, name))
	}
	if err != nil {
		return "", nil, err
	}
	write, extension := writeTar, ".tar.gz"
	if p.os == "windows" || p.os == "js" {
		write, extension = writeZip, ".zip"
	}
	var packed bytes.Buffer
	err = write(&packed, os.DirFS(staging))
	return name + extension, packed.Bytes(), err
}

func stageDesktop(p platform, folder string) error {
	for _, part := range []string{"docs/players", "docs/bots", "docs/maintainers", "docs/images"} {
		if err := os.CopyFS(filepath.Join(folder, part), os.DirFS(part)); err != nil {
			return err
		}
	}
	for _, name := range []string{"README.md", "LICENSE"} {
		content, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), content, 0o644)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	licences, err := notices(p, browser())
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, noticesFile), licences, 0o644); err != nil {
		return err
	}
	return p.build(folder+string(filepath.Separator), "-trimpath", without.tagsFlag("site"), ".")
}

func writeTar(w io.Writer, files fs.FS) error {
	compressor := gzip.NewWriter(w)
	archive := tar.NewWriter(compressor)
	return errors.Join(archive.AddFS(files), archive.Close(), compressor.Close())
}

func writeZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
