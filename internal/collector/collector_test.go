package collector

import "testing"

func TestHeapGrowth(t *testing.T) {
	for _, test := range []struct {
		name              string
		liveMB, scannedMB uint64
		wantPercent       int
	}{
		{"at the start", 0, 0, 600},
		{"a small heap", 12, 6, 200},
		{"flat arrays", 240, 10, 10},
		{"big numbers", 500, 400, 80},
	} {
		if got := growthPercent(test.liveMB<<20, test.scannedMB<<20); got != test.wantPercent {
			t.Errorf("%s: %d%%, want %d%%", test.name, got, test.wantPercent)
		}
	}
}
