package wire

import "lseries/app/internal/stats"

// SampleRows asks for the samples among the rows of a block.
type SampleRows struct {
	Block   Block
	Sampler stats.Sampler // as the blocks before this one have left it
}

// SampleRowsReply holds the samples, and the sampler for the next block.
type SampleRowsReply struct {
	Samples []stats.Sample
	Sampler stats.Sampler
}

func (*SampleRows) NewReply() *SampleRowsReply { return new(SampleRowsReply) }

func (r *SampleRows) fields(c *codec) {
	c.code(&r.Block, &r.Sampler.From, &r.Sampler.Next, &r.Sampler.LogProduct)
}

func (r *SampleRowsReply) fields(c *codec) {
	codeList(c, &r.Samples, func(s *stats.Sample) { c.code(&s.P, &s.Trace, &s.LogProduct) })
	c.code(&r.Sampler.From, &r.Sampler.Next, &r.Sampler.LogProduct)
}
