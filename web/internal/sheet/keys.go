package sheet

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"encoding/binary"
	"strings"
)

// Secrets and tokens have 128 random bits or more, so a fast hash with no salt keeps them. Stored sheets and answers
// depend on every derivation in this file.

const (
	// projectorLength is 100 bits: too many to try out.
	projectorLength = 20
	// checkLength is the end of a token that ties it to its sheet, and shows a mistake in copying it.
	checkLength = 6
)

func randomKey() string { return strings.ToLower(rand.Text()) }

func hash(key string) []byte {
	sum := sha256.Sum256([]byte(key))
	return sum[:]
}

// derive returns length characters that tell nothing of text.
func derive(purpose, text string, length int) string {
	return strings.ToLower(base32.StdEncoding.EncodeToString(hash(purpose + "\n" + text))[:length])
}

// ProjectorKey returns the key of a sheet's projector view. A room may read it off the address bar, so it leads to no
// names, and the secret cannot be worked out from it.
func ProjectorKey(secret string) string { return derive("projector", secret, projectorLength) }

// newToken returns a token that can be recognised without being stored, as a sheet that collects nothing needs. Anybody
// can make one, just as anybody can join: it is the stored hash that stands for a student.
func newToken(sheet string) string {
	random := randomKey()
	return random + derive("token", sheet+random, checkLength)
}

func isToken(sheet, token string) bool {
	end := len(token) - checkLength
	return end > 0 && token[end:] == derive("token", sheet+token[:end], checkLength)
}

// seedOf returns the seed of a student's variants from the hash of their token. It is never 0, and stays so when a
// question's number is added.
func seedOf(tokenHash []byte) uint64 { return binary.BigEndian.Uint64(tokenHash)>>1 | 1 }
