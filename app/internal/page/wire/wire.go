// Package wire defines the requests that the page sends to a Web Worker, their replies, and the bytes of both.
// Both run one program, so the messages carry no version.
//
// To add a request:
//
//  1. Declare a struct for it and one for its reply. Each lists its fields in a method named fields, and the request
//     names its reply in a method NewReply. [Reproduce] is a short example.
//  2. Add it to requestTypes.
//  3. Give it a case in Worker.answer, in package worker.
//  4. Send it from package state with pool.Submit.
package wire

import "slices"

// A Message is a pointer to a request, to a reply, or to a part of one.
type Message interface {
	// fields passes every field to the codec, which either writes it or reads it.
	fields(*codec)
}

// A Request is a message from the page to a worker, which answers it with a message of type R.
type Request[R Message] interface {
	Message
	NewReply() R
}

// requestTypes lists every request. An encoded request starts with its index in this list.
var requestTypes = []requestType{
	typeOf[ReadJob](),
	typeOf[Plan](),
	typeOf[Compute](),
	typeOf[OpenShare](),
	typeOf[MultiplyTree](),
	typeOf[FoldProducts](),
	typeOf[DescendTree](),
	typeOf[CloseShare](),
	typeOf[Reproduce](),
	typeOf[FindGroups](),
	typeOf[ReadFile](),
	typeOf[BeginFile](),
	typeOf[BeginCurve](),
	typeOf[WriteRows](),
	typeOf[EndFile](),
	typeOf[WriteList](),
	typeOf[SumTraces](),
	typeOf[Means](),
	typeOf[FindInvariants](),
	typeOf[AnalyseLFunction](),
	typeOf[CountClasses](),
	typeOf[CountSecondCurve](),
	typeOf[SurveyFamily](),
	typeOf[SampleRows](),
}

type requestType struct {
	create  func() Message
	matches func(Message) bool
}

func typeOf[T any, P pointerTo[T]]() requestType {
	return requestType{
		create: func() Message { return P(new(T)) },
		matches: func(m Message) bool {
			_, ok := m.(P)
			return ok
		},
	}
}

// A Problem says why a request was refused. The zero value means that it was not.
type Problem struct {
	Field      string // the form's field to change, by its key in a link; may be empty
	Message    string
	Start, End int // the bytes of the field's text that are at fault, if End > 0
}

func (p *Problem) fields(c *codec) { c.code(&p.Field, &p.Message, &p.Start, &p.End) }

// EncodeRequest returns the bytes of a request. It panics if the request is not in requestTypes.
func EncodeRequest(request Message) []byte {
	index := slices.IndexFunc(requestTypes, func(t requestType) bool { return t.matches(request) })
	if index < 0 {
		panic("wire: a request is missing from requestTypes")
	}
	var c codec
	c.code(&index, request)
	return c.data
}

// DecodeRequest undoes EncodeRequest. The request's byte slices point into data.
func DecodeRequest(data []byte) (Message, error) {
	c := codec{data: data, reading: true}
	var index int
	c.code(&index)
	if index < 0 || index >= len(requestTypes) {
		return nil, errDamaged
	}
	request := requestTypes[index].create()
	c.code(request)
	return request, c.finish()
}

// EncodeReply returns the bytes of a reply and its problem, if any. The reply is nil if the request was unreadable.
func EncodeReply(reply Message, problem Problem) []byte {
	var c codec
	hasReply := reply != nil
	c.code(&problem, &hasReply)
	if hasReply {
		c.code(reply)
	}
	return c.data
}

// DecodeReply undoes EncodeReply. It fills reply, whose byte slices then point into data.
func DecodeReply(data []byte, reply Message) (Problem, error) {
	c := codec{data: data, reading: true}
	var problem Problem
	var hasReply bool
	c.code(&problem, &hasReply)
	if hasReply {
		c.code(reply)
	}
	return problem, c.finish()
}
