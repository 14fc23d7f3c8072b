package state

// apply performs the action that a button names in its data-action attribute, or that a script sends for a key.
func (e Pressed) apply(s *State) {
	switch e.Action {
	// The form.
	case "compute":
		s.submit()
	case "confirm":
		s.confirm()
	case "decline":
		s.Offer = nil
		s.endBatch()
	case "example":
		s.example(e.Value)
	case "group-example":
		s.groupExample(e.Value)
	case "options":
		s.optionsOpened = !s.optionsOpened
	case "dismiss":
		s.Notice = ""

	// The run.
	case "pause":
		s.pause()
	case "resume":
		if s.Offer != nil && s.Offer.run == s.Run {
			s.Offer = nil
		}
		s.resume()
	case "stop":
		s.stop()
	case "raise":
		s.raise()
	case "download":
		s.download(e.Value)
	case "cancel-download":
		s.dropDownload()
		s.endBatch()

	// The charts and the L-function.
	case "chart", "play", "replay-next", "member":
		s.pressChart(e.Action, e.Value)
	case "tab":
		s.setTab(e.Value)
	case "analyse-longer":
		s.analyseLonger()

	// The table.
	case "view":
		s.setView(e.Value)
	case "jump":
		s.jump(e.Value)
	case "go-outside":
		s.goOutside()
	case "open":
		s.openRow(e.Value)
	case "step":
		s.step(e.Value)
	case "close":
		s.closeRow()

	// Pictures, tours and presenting.
	case "point":
		s.choosePoint("", e.Value)
	case "present":
		s.present(e.Value)
	case "leave-tour":
		s.leaveTour()

	// A list of curves.
	case "read-as-list":
		s.openFile("Pasted text", []byte(s.Form.Curve))
	case "pick":
		s.pick(e.Value)
	case "turn-list":
		s.turnList(e.Value)
	case "compute-list":
		s.beginBatch(e.Value)
	case "close-list":
		s.closeList()
	case "example-list":
		s.exampleList()
	case "chart-list", "sort-list", "toggle-group":
		s.pressList(e.Action, e.Value)
	case "download-means":
		s.downloadMeans()

	// Stored results.
	case "list-stored":
		s.listStored()
	case "open-stored":
		s.openStored(e.Value)
	case "delete-stored":
		s.deleteStored(e.Value)
	case "persistence-refused":
		s.Storage.Refused = true
	}
}
