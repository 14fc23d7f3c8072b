package manifest

import (
	"encoding/json"
	"errors"
	"fmt"
)

// A Layout opens each stored record. A change that could mislead an older
// release raises the version; a key that it may ignore does not.
type Layout struct {
	Name    string `json:"format"`
	Version int    `json:"version"`
}

// ErrNewer says that a record has a version past this release's.
var ErrNewer = errors.New("a later release of lseries wrote it; use that one")

// Decode reads a record of this layout, at this version or an earlier one.
func (l Layout) Decode(text []byte, record any) error {
	var found Layout
	switch err := json.Unmarshal(text, &found); {
	case err != nil:
		return err
	case found.Name != l.Name || found.Version < 1:
		return fmt.Errorf("it is no %s", l.Name)
	case found.Version > l.Version:
		return ErrNewer
	}
	return json.Unmarshal(text, record)
}
