package supervisor

import (
	"testing"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

func longRequest(first float64) *wire.CallRequest {
	column := value.New(10_000, 1)
	column.Set(0, value.Number(first))
	return &wire.CallRequest{Calls: []*wire.Call{{Args: []*wire.Table{wire.Encode(column)}}}}
}

// A pack may still write to the region of a cancelled call, over the numbers of whoever had it next.
func TestAbandonedRegionIsNeverLentAgain(t *testing.T) {
	s := newSharedMemory()
	defer s.close()
	finished := s.lend(longRequest(1))
	finished.end(true)
	abandoned := s.lend(longRequest(2))
	if abandoned.region != finished.region {
		t.Error("a finished region was not reused")
	}
	abandoned.end(false)

	request := longRequest(3)
	next := s.lend(request)
	defer next.end(true)
	clear(abandoned.bytes)
	arg := request.GetCalls()[0].GetArgs()[0]
	if !arg.Resolve(request.GetShared().In(s.memory)) {
		t.Fatal("the column did not go through shared memory")
	}
	if column, err := arg.Decode(); err != nil || column.Cell(0).Number != 3 {
		t.Errorf("got %v", err)
	}
}

func TestColumnsStayInTheMessageOnceRegionsRunOut(t *testing.T) {
	s := newSharedMemory()
	defer s.close()
	for range regionCount {
		s.lend(longRequest(1)).end(false)
	}
	request := longRequest(7)
	loan := s.lend(request)
	if column, err := request.GetCalls()[0].GetArgs()[0].Decode(); loan != nil || err != nil || column.Cell(0).Number != 7 {
		t.Errorf("got %v, %v", loan, err)
	}
}
