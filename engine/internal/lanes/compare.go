//go:build goexperiment.simd && (amd64 || arm64 || wasm)

package lanes

import "unsafe"

// FewPairs is the number of pairs up to which a [Comparison] is faster than a hash table. Its time goes as the pairs
// over the length of a vector, and the table's as their square root. BenchmarkSolve in package elliptic renews it.
const FewPairs = 6 * wordsBytes * wordsBytes

func rotate(words longs) longs { return words.ShiftAllRight(16).Or(words.ShiftAllLeft(48)) }

// compareVector fills in a Comparison. Each word of giants meets each word of babies in its four rotations.
// A test for equality gives -1 where it holds. So a sum of such tests is a mask, as long as only one holds.
//
//wasm:kernel
//go:noinline
func compareVector(out *Comparison, babies, giants []LowBits) {
	const wordsApart = int(unsafe.Sizeof(LowBits{}))
	zero := broadcastLongs(0).ReshapeToUint16s()
	end := len(babies) * wordsApart
	for at := 0; at < colBytes; at += wordsBytes {
		first := unsafe.Add(unsafe.Pointer(&babies[0]), at)
		hits, place, key := zero, zero, zero
		for i := range giants {
			word0 := *longsAt(unsafe.Pointer(&giants[i]), at)
			word1 := rotate(word0)
			word2 := rotate(word1)
			giant0, giant1 := word0.ReshapeToUint16s(), word1.ReshapeToUint16s()
			giant2, giant3 := word2.ReshapeToUint16s(), rotate(word2).ReshapeToUint16s()
			row0, row1, row2, row3 := zero, zero, zero, zero
			for j := 0; j < end; j += wordsApart {
				baby := longsAt(first, j).ReshapeToUint16s()
				row0 = row0.Add(equal(baby, giant0))
				row1 = row1.Add(equal(baby, giant1))
				row2 = row2.Add(equal(baby, giant2))
				row3 = row3.Add(equal(baby, giant3))
			}
			key = key.Or(row0.And(giant0).Or(row1.And(giant1))).Or(row2.And(giant2).Or(row3.And(giant3)))
			// The place goes down by one for each rotation from the hit on.
			row0 = hits.Add(row0)
			row1 = row0.Add(row1)
			row2 = row1.Add(row2)
			hits = row2.Add(row3)
			place = place.Add(row0.Add(row1)).Add(row2.Add(hits))
		}
		*longsAt(unsafe.Pointer(&out.hits), at) = hits.ReshapeToUint64s()
		*longsAt(unsafe.Pointer(&out.giant), at) = place.ReshapeToUint64s()

		// The baby is found in the same way, by the key.
		hits, place = zero, zero
		for j := 0; j < end; j += wordsApart {
			hits = hits.Add(equal(longsAt(first, j).ReshapeToUint16s(), key))
			place = place.Add(hits)
		}
		*longsAt(unsafe.Pointer(&out.baby), at) = place.ReshapeToUint64s()
	}
	leaveVectors()
}
