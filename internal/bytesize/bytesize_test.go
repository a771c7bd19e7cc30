package bytesize

import "testing"

func TestSet(t *testing.T) {
	for text, want := range map[string]string{
		"16MB": "16MB", "16 MiB": "16MB", "512kb": "512KB", "1.5G": "1536MB", "2048MB": "2GB", "4096": "4KB", "100B": "100 bytes",
		"": "", "MB": "", "0": "", "-1KB": "", "lots": "", "NaN": "", "1e30GB": "", "1TB": "",
	} {
		var s Size
		got := ""
		if s.Set(text) == nil {
			got = s.String()
		}
		if got != want {
			t.Errorf("Set(%q) gives %q, want %q", text, got, want)
		}
	}
}
