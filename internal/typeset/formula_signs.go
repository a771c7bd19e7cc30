package typeset

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

const (
	relations  = "=<>:≤≥≠≡∼≈≃≅∈∉⊂⊆⊃⊇→←↔↦⇒⇐⇔∣⊨⊢⪯⊑≁"
	operations = "+−±×·∘∪∩∖∧∨⊕⊗⊙"
)

var leadingNumber = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?`)

// signs holds the character for each command that is one, and for the keys that stand for another.
var signs = namesOf(`
	− -  ∗ *  { \{ \lbrace  } \} \rbrace  _ \_  % \%  $ \$  # \#  & \&  ‖ \|  | \vert \lvert \rvert  ∣ \mid
	… \ldots \dots  ⋯ \cdots  ∞ \infty  ∅ \emptyset \varnothing  ⊥ \bot \perp  ⊤ \top  ¬ \neg \lnot  ℓ \ell  ∂ \partial
	∀ \forall  ∃ \exists  ∑ \sum  ∏ \prod  ⨁ \bigoplus  ⨂ \bigotimes  ⋃ \bigcup  ⋂ \bigcap  ∗ \ast \star  ′ \prime
	⟨ \langle  ⟩ \rangle  ⌊ \lfloor  ⌋ \rfloor  ⌈ \lceil  ⌉ \rceil  ⟦ \llbracket  ⟧ \rrbracket  : \colon
	± \pm  × \times  · \cdot  ∘ \circ  ∪ \cup  ∩ \cap  ∖ \setminus  ∧ \wedge \land  ∨ \vee \lor
	⊕ \oplus  ⊗ \otimes  ⊙ \odot  < \lt  > \gt  ≤ \le \leq \leqslant  ≥ \ge \geq \geqslant  ≠ \ne \neq  ≡ \equiv
	∼ \sim  ≁ \nsim  ≈ \approx  ≃ \simeq  ≅ \cong  ⪯ \preceq  ⊑ \sqsubseteq  ⊨ \models  ⊢ \vdash
	∈ \in  ∉ \notin  ⊂ \subset  ⊆ \subseteq  ⊃ \supset  ⊇ \supseteq  → \to \rightarrow  ← \gets \leftarrow
	↔ \leftrightarrow  ↦ \mapsto  ⇒ \Rightarrow \implies  ⇐ \Leftarrow  ⇔ \Leftrightarrow \iff
	α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta  ϑ \vartheta  ι \iota
	κ \kappa  λ \lambda  μ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  τ \tau  υ \upsilon  φ \varphi  ϕ \phi  χ \chi
	ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon  Φ \Phi  Ψ \Psi  Ω \Omega`)

// namesOf reads entries that are two spaces or a line apart, each a character and then its names.
func namesOf(table string) map[string]rune {
	named := map[string]rune{}
	for entry := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSpace(table), "\n\t", "  "), "  ") {
		c, size := utf8.DecodeRuneInString(entry)
		for name := range strings.FieldsSeq(entry[size:]) {
			named[name] = c
		}
	}
	return named
}

var spaces = map[string]string{
	`\,`: "0.17em", `\:`: "0.22em", `\;`: "0.28em", `\ `: "0.33em", `\quad`: "1em", `\qquad`: "2em", `\!`: "0",
}

var overSigns = map[string]string{`\bar`: "¯", `\overline`: "¯", `\hat`: "^", `\tilde`: "~"}

// alphabet is one of Unicode's mathematical alphabets. Some of their letters came earlier, and stand apart.
type alphabet struct {
	upper, lower, zero rune
	apart              map[string]rune
}

var alphabets = map[string]alphabet{
	`\mathbb`:  {'𝔸', '𝕒', '𝟘', namesOf("ℂ C  ℍ H  ℕ N  ℙ P  ℚ Q  ℝ R  ℤ Z")},
	`\mathcal`: {'𝒜', '𝒶', '0', namesOf("ℬ B  ℰ E  ℱ F  ℋ H  ℐ I  ℒ L  ℳ M  ℛ R  ℯ e  ℊ g  ℴ o")},
	`\mathbf`:  {'𝐀', '𝐚', '𝟎', nil},
}

func (a alphabet) spell(c rune) rune {
	twin, isApart := a.apart[string(c)]
	switch {
	case isApart:
		return twin
	case 'A' <= c && c <= 'Z':
		return a.upper + c - 'A'
	case 'a' <= c && c <= 'z':
		return a.lower + c - 'a'
	case '0' <= c && c <= '9':
		return a.zero + c - '0'
	}
	return c
}
