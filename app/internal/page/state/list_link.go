package state

import (
	"lseries/app/internal/input/gallery"
	"lseries/app/internal/page/link"
	"lseries/app/internal/page/wire"
)

// Only a list of the gallery has a link, since a link cannot hold a file.

// withList gives a link the keys of the list on show, or on its way.
func (s *State) withList(l link.Link) link.Link {
	var keys link.Link
	if s.awaitedList != nil {
		keys = *s.awaitedList
	} else if list := s.List; list != nil && list.Example != "" {
		keys = link.Link{List: list.Example, ListTo: list.Fields.To, By: list.Fields.By, Conductors: list.Fields.Conductors}
	}
	l.List, l.ListTo = keys.List, keys.ListTo
	l.By, l.Conductors = keys.By, keys.Conductors
	return l
}

func (s *State) exampleList() {
	s.followListLink(link.Link{List: gallery.Murmuration.Key, ListTo: gallery.Murmuration.To})
	s.pushAddress()
}

// followListLink opens the list that a link names. If it names none, it closes a list that came by a link.
func (s *State) followListLink(l link.Link) {
	fields := ListFields{To: l.ListTo, By: l.By, Conductors: l.Conductors}
	s.awaitedList = nil
	if shown := s.List; shown != nil && shown.Example != "" {
		if shown.Example == l.List {
			shown.Fields = fields
			return
		}
		shown.Example = "" // so that closing it leaves the address alone
		s.closeList()
	}
	if l.List == "" {
		return
	}
	s.awaitedList = &l
	ask(s, &wire.ReadFile{Example: l.List}, func(reply *wire.ReadFileReply, problem wire.Problem) {
		if s.awaitedList != &l {
			return
		}
		s.awaitedList = nil
		if problem.Message != "" {
			s.refuseFile("The list of this link", problem.Message)
			return
		}
		s.showList(gallery.Murmuration.Title, reply)
		s.List.Example = l.List
		s.List.Fields = fields
	})
}
