package serve

import (
	"io"
	"strings"
	"testing"
	"time"
)

func environment(settings ...string) func(string) string {
	return func(name string) string {
		for _, setting := range settings {
			if value, found := strings.CutPrefix(setting, name+"="); found {
				return value
			}
		}
		return ""
	}
}

func TestFlagsComeBeforeTheEnvironmentAndThatBeforeDefaults(t *testing.T) {
	getenv := environment("WABI_DATA=/srv", "WABI_MAX_UPLOAD=1GB", "WABI_TIME_LIMIT=1s", "WABI_PUBLIC_URL=https://wabi.example.edu")
	s, err := parseSettings([]string{"-time-limit", "1m"}, getenv, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if s.addr != "127.0.0.1:8080" || s.MaxStates != 200000 || s.Data != "/srv" || s.MaxUpload != 1<<30 ||
		s.PublicURL != "https://wabi.example.edu" || s.TimeLimit != time.Minute {
		t.Errorf("settings %+v", s)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for _, test := range []struct{ args, setting, want string }{
		{"-max-upload lots", "", "16MB"},
		{"", "WABI_MAX_STATES=many", "WABI_MAX_STATES"},
		{"-time-limit 0s", "", "above zero"},
		{"", "WABI_TIME_LIMIT=10", "10s"},
		{"-port 80", "", "-help"},
		{"serve", "", "unexpected argument"},
		{"-public-url wabi.example.edu", "", "https://"},
		{"-public-url https://example.edu/wabi", "", "no path"},
		{"-database mysql", "", "postgres://"},
		{"-addr 127.0.0.1:99999", "", "-addr"},
	} {
		getenv := environment(test.setting, "WABI_ADDR=127.0.0.1:0", "WABI_DATA="+t.TempDir())
		if err := run(t.Context(), strings.Fields(test.args), getenv, io.Discard, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s%s: %v, want an error with %q", test.args, test.setting, err, test.want)
		}
	}
}

func TestDataFolder(t *testing.T) {
	for _, test := range []struct{ system, setting, want string }{
		{"linux", "HOME=/home/ada", "/home/ada/.local/share/wabi"},
		{"linux", "XDG_DATA_HOME=/data", "/data/wabi"},
		{"darwin", "HOME=/Users/ada", "/Users/ada/Library/Application Support/wabi"},
		{"linux", "", ""},
	} {
		if got := dataFolder(test.system, environment(test.setting)); got != test.want {
			t.Errorf("%s with %s: %q, want %q", test.system, test.setting, got, test.want)
		}
	}
}
