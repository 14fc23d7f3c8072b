//go:build goexperiment.simd && (amd64 || arm64 || wasm)

package lanes

import "unsafe"

// The kernels name the types of simd/archsimd through aliases, one set for each
// architecture, and address columns without bounds checks. A loop may run past
// the lanes in use to the end of a vector, but never past a column.

const (
	vectorBytes = int(unsafe.Sizeof(vector{}))
	wordsBytes  = int(unsafe.Sizeof(words{}))
	colBytes    = int(unsafe.Sizeof(Col{}))
)

func quads() *quadKernels {
	if Vectorised() {
		return widestQuads()
	}
	return &quadsScalar
}

func (d *Differences) runVector(out []Values) {
	if d.runInRegisters(out) {
		return
	}
	p := broadcastWords(d.P)
	for i := range out {
		for lane := 0; lane < Progressions; lane += wordsBytes / 4 {
			t := *(*words)(unsafe.Pointer(&d.T[0][lane]))
			*(*words)(unsafe.Pointer(&out[i][lane])) = t
			for k := range d.Degree {
				next := *(*words)(unsafe.Pointer(&d.T[k+1][lane]))
				t = t.Sub(next)
				*(*words)(unsafe.Pointer(&d.T[k][lane])) = t.Min(t.Add(p))
				t = next
			}
		}
	}
	leaveVectors()
}

func sumWindowsVector(table []byte, starts []uint32) (sum Window) {
	for part := 0; part < len(sum); part += wordsBytes {
		base := unsafe.Pointer(&table[part])
		total := broadcastWords(0)
		for _, start := range starts {
			total = total.Add(*(*words)(unsafe.Add(base, start)))
		}
		*(*words)(unsafe.Pointer(&sum[part])) = total
	}
	leaveVectors()
	return sum
}

// aligned returns a part of room that is one cache line: loads wait long for a store that spans two.
func aligned(room *[2]Values) *Values {
	return (*Values)(unsafe.Add(unsafe.Pointer(room), -uintptr(unsafe.Pointer(room))%unsafe.Sizeof(Values{})))
}

func wordsAt(base unsafe.Pointer, offset int) *words { return (*words)(unsafe.Add(base, offset)) }

//wasm:kernel
//go:noinline
func (s *WindowSum) runVector(out *WindowValues, table unsafe.Pointer, length int) {
	plus := broadcastWords(s.Plus)
	minus := broadcastWords(s.Minus)
	even0, even1, even2 := unsafe.Add(table, s.Even[0]), unsafe.Add(table, s.Even[1]), unsafe.Add(table, s.Even[2])
	odd0, odd1, odd2 := unsafe.Add(table, s.Odd[0]), unsafe.Add(table, s.Odd[1]), unsafe.Add(table, s.Odd[2])
	for at := 0; at < length; at += wordsBytes {
		even := wordsAt(even0, at).Add(*wordsAt(even1, at)).Add(*wordsAt(even2, at))
		odd := wordsAt(odd0, at).Add(*wordsAt(odd1, at)).Add(*wordsAt(odd2, at))
		if s.Four {
			even = even.Add(*wordsAt(table, int(s.Even[3])+at))
			odd = odd.Add(*wordsAt(table, int(s.Odd[3])+at))
		}
		*wordsAt(unsafe.Pointer(out), at) = even.Add(odd).Add(plus)
		*wordsAt(unsafe.Pointer(out), WindowRun+at) = even.Sub(odd).Add(minus)
	}
	leaveVectors()
}

func longsAt(base unsafe.Pointer, offset int) *longs { return (*longs)(unsafe.Add(base, offset)) }

//wasm:kernel
//go:noinline
func packVector(packed []LowBits, keys []Col) {
	low := broadcastLongs(1<<16 - 1)
	for i := range packed {
		in, out := unsafe.Pointer(&keys[KeysPerWord*i]), unsafe.Pointer(&packed[i])
		for at := 0; at < colBytes; at += wordsBytes {
			a := longsAt(in, at).And(low)
			b := longsAt(in, at+colBytes).And(low).ShiftAllLeft(16)
			c := longsAt(in, at+2*colBytes).And(low).ShiftAllLeft(32)
			d := longsAt(in, at+3*colBytes).ShiftAllLeft(48)
			*longsAt(out, at) = a.Or(b).Or(c.Or(d))
		}
	}
	leaveVectors()
}

// spreadBitVector is spreadBitScalar on vectors.
//
//wasm:kernel
//go:noinline
func spreadBitVector(z *Col, values *[Width]uint64, i int) {
	zero, one, lowest := broadcastLongs(0), broadcastLongs(bitsOfOne), broadcastLongs(1)
	for at := 0; at < colBytes; at += wordsBytes {
		bit := longsAt(unsafe.Pointer(values), at).ShiftAllRight(uint64(i)).And(lowest)
		*longsAt(unsafe.Pointer(z), at) = zero.Sub(bit).And(one)
	}
	leaveVectors()
}

// addVector is addScalar on four vectors at a time.
//
//wasm:kernel
//go:noinline
func (r *Reducer) addVector(f *Field, z *Col, count int) {
	const step = vectorBytes
	for at := 0; at < 8*f.n; at += 4 * step {
		out := unsafe.Add(unsafe.Pointer(z), at)
		s0, s1, s2, s3 := *atVector(out, 0), *atVector(out, step), *atVector(out, 2*step), *atVector(out, 3*step)
		p := unsafe.Add(unsafe.Pointer(&r.places), at)
		halves := unsafe.Pointer(&r.halves)
		for left := count; left > 0; left -= 2 {
			low, high := broadcast(*(*float64)(halves)), broadcast(*(*float64)(unsafe.Add(halves, 8)))
			s0 = s0.Add(atVector(p, 0).MulAdd(low, atVector(p, colBytes).Mul(high)))
			s1 = s1.Add(atVector(p, step).MulAdd(low, atVector(p, colBytes+step).Mul(high)))
			s2 = s2.Add(atVector(p, 2*step).MulAdd(low, atVector(p, colBytes+2*step).Mul(high)))
			s3 = s3.Add(atVector(p, 3*step).MulAdd(low, atVector(p, colBytes+3*step).Mul(high)))
			p, halves = unsafe.Add(p, 2*colBytes), unsafe.Add(halves, 16)
		}
		negated, inverse := unsafe.Add(unsafe.Pointer(&f.cols[0]), at), unsafe.Add(unsafe.Pointer(&f.cols[1]), at)
		*atVector(out, 0) = reduceVector(s0, *atVector(inverse, 0), *atVector(negated, 0))
		*atVector(out, step) = reduceVector(s1, *atVector(inverse, step), *atVector(negated, step))
		*atVector(out, 2*step) = reduceVector(s2, *atVector(inverse, 2*step), *atVector(negated, 2*step))
		*atVector(out, 3*step) = reduceVector(s3, *atVector(inverse, 3*step), *atVector(negated, 3*step))
	}
	leaveVectors()
}
