package manifest

import (
	"encoding/json"
	"errors"
	"fmt"
)

// A Schema is the name and the version with which each stored JSON object begins. The version is raised
// by a change that could mislead an older release, but not by a new key that it may ignore.
type Schema struct {
	Name    string `json:"format"`
	Version int    `json:"version"`
}

// ErrNewer says that a stored object has a version past this release's.
var ErrNewer = errors.New("a later release of lseries wrote it; use that one")

// Decode reads an object of this schema, at this version or an earlier one.
func (l Schema) Decode(text []byte, value any) error {
	var found Schema
	switch err := json.Unmarshal(text, &found); {
	case err != nil:
		return err
	case found.Name != l.Name || found.Version < 1:
		return fmt.Errorf("it is no %s", l.Name)
	case found.Version > l.Version:
		return ErrNewer
	}
	return json.Unmarshal(text, value)
}
