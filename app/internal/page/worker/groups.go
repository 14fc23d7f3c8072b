package worker

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"lseries/app/internal/page/wire"
	"lseries/app/internal/results/compute"
	"lseries/engine"
)

func (w *Worker) findGroups(request *wire.FindGroups, reply *wire.FindGroupsReply) error {
	job, err := w.job(wire.Job{Curve: request.Curve})
	if err != nil {
		return err
	}
	for _, sent := range request.Rows {
		row := sent.Result()
		prime := compute.PrimeOf(job.Curve, row)
		invariants, err := engine.Invariants(context.Background(), job.Curve, prime, row.Poly())
		group := wire.Group{Invariants: cmp.Or(strings.Trim(fmt.Sprint(invariants), "[]"), "1")}
		if err != nil {
			group = wire.Group{Fault: err.Error()}
		}
		reply.Groups = append(reply.Groups, group)
	}
	return nil
}
