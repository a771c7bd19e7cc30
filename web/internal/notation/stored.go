package notation

// HTML returns p as [Prose.Render] writes it.
func (p Prose) HTML() string { return p.markup }

// Restored returns the prose that had this HTML and String when Wabi stored it.
// The markup is not checked, so it must never be a user's.
func Restored(markup, plain string) Prose { return Prose{markup, plain} }
