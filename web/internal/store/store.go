// Package store keeps what a Wabi server must not lose: the content of short
// links, exercises, and sheets. All are opaque bytes that never change once saved.
// A sheet also has students and their answers, which can be deleted.
//
// A Store works the same on an embedded SQLite file and on PostgreSQL, and any
// number of processes may share either. When a save returns, it is on disk.
package store

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"database/sql"
	"encoding/base32"
	"errors"
	"strings"
	"sync/atomic"
	"time"
)

// ErrNotFound says that nothing is kept under an ID. Any other error from a
// method, but [ErrFull], means that the database is in trouble.
var ErrNotFound = errors.New("nothing is stored under this ID")

// IDLength is the usual length of a link's ID: 60 bits, too many to try out and
// few enough to copy from a slide.
const IDLength = 12

const (
	// exerciseIDBytes is the randomness in an exercise's ID.
	exerciseIDBytes = 10
	// patience bounds each operation, so that a database that has gone silent
	// is reported like one that refuses.
	patience = 8 * time.Second
)

// alphabet is Crockford's: no i, l, o or u to be misread.
const alphabet = "0123456789abcdefghjkmnpqrstvwxyz"

var (
	idEncoding = base32.NewEncoding(alphabet).WithPadding(base32.NoPadding)
	misread    = strings.NewReplacer("i", "1", "l", "1", "o", "0")
)

// table is a name that is safe to put into SQL.
type table string

const (
	links     table = "links"
	exercises table = "exercises"
)

// Store is a database of links and exercises. It is safe for concurrent use.
type Store struct {
	db       *sql.DB
	dialect  dialect
	capacity capacity
	observer Observer // may be nil

	prepared  atomic.Bool
	preparing chan struct{} // a lock that can be waited for with a context
}

func newStore(db *sql.DB, d dialect) *Store {
	return &Store{db: db, dialect: d, preparing: make(chan struct{}, 1)}
}

// Close releases the database.
func (s *Store) Close() error { return s.db.Close() }

// SaveLink keeps content and returns its ID, which is the start of the
// content's SHA-256 hash: saving twice gives the same one. Should other content
// have that ID already, more of the hash is used.
func (s *Store) SaveLink(ctx context.Context, content []byte) (string, error) {
	return s.SaveLinkBy(ctx, content, sha256.Sum256)
}

// SaveLinkBy is [Store.SaveLink] with another hash, under which different
// contents may stand for the same link. The first to be saved is kept.
func (s *Store) SaveLinkBy(ctx context.Context, content []byte, sumOf func([]byte) [sha256.Size]byte) (string, error) {
	sum := sumOf(content)
	same := func(present []byte) bool { return sumOf(present) == sum }
	hash := idEncoding.EncodeToString(sum[:])
	for length := IDLength; length <= len(hash); length++ {
		if saved, err := s.put(ctx, links, hash[:length], content, same); err != nil {
			return "", err
		} else if saved {
			return hash[:length], nil
		}
	}
	return "", errors.New("other content is stored under this content's whole hash")
}

// Link returns what was saved under id. Letter case does not matter, and o, i
// and l stand for the digits they look like.
func (s *Store) Link(ctx context.Context, id string) ([]byte, error) {
	return s.get(ctx, links, id)
}

// SaveExercise keeps content where [Store.Link] cannot reach it, and returns a
// new ID. The ID is random, so it cannot confirm a guess at the content.
func (s *Store) SaveExercise(ctx context.Context, content []byte) (string, error) {
	same := func(present []byte) bool { return bytes.Equal(present, content) }
	for {
		var random [exerciseIDBytes]byte
		_, _ = rand.Read(random[:]) // documented never to fail
		id := idEncoding.EncodeToString(random[:])
		if saved, err := s.put(ctx, exercises, id, content, same); err != nil {
			return "", err
		} else if saved {
			return id, nil
		}
	}
}

// Exercise returns what was saved under id, which is read as by [Store.Link].
func (s *Store) Exercise(ctx context.Context, id string) ([]byte, error) {
	return s.get(ctx, exercises, id)
}

// put stores content under id unless that is taken, and reports whether id now
// stands for content, or for what is the same.
func (s *Store) put(
	ctx context.Context, t table, id string, content []byte, same func(present []byte) bool,
) (saved bool, err error) {
	defer s.report(string(t), time.Now(), &err)
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err := s.Prepare(ctx); err != nil {
		return false, err
	}
	err = s.transact(ctx, s.dialect.beforeSave, func(tx *sql.Tx) error {
		saved, err = s.insert(ctx, tx, t, id, content)
		full := errors.Is(err, ErrFull) // which does not matter if the content is there already
		if saved || err != nil && !full {
			return err
		}
		var present []byte
		err = tx.QueryRowContext(ctx, "SELECT content FROM "+string(t)+" WHERE id = $1", id).Scan(&present)
		if full && errors.Is(err, sql.ErrNoRows) {
			return ErrFull
		}
		saved = same(present)
		return err
	})
	return saved, err
}

// insert adds a row, and reports whether its id was free.
func (s *Store) insert(ctx context.Context, tx *sql.Tx, t table, id string, content []byte) (bool, error) {
	if err := s.reserve(ctx, tx, len(content)); err != nil {
		return false, err
	}
	statement := "INSERT INTO " + string(t) + " (id, content) VALUES ($1, $2) ON CONFLICT DO NOTHING"
	result, err := tx.ExecContext(ctx, statement, id, content)
	if err != nil {
		return false, err
	}
	added, err := result.RowsAffected()
	return added == 1, err
}

func (s *Store) get(ctx context.Context, t table, id string) (content []byte, err error) {
	id = misread.Replace(strings.ToLower(id))
	if len(id) < IDLength || strings.Trim(id, alphabet) != "" {
		return nil, ErrNotFound
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err := s.Prepare(ctx); err != nil {
		return nil, err
	}
	err = s.db.QueryRowContext(ctx, "SELECT content FROM "+string(t)+" WHERE id = $1", id).Scan(&content)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, ErrNotFound
	}
	return content, err
}

// transact runs the statement first, if there is one, and then work, as one transaction.
func (s *Store) transact(ctx context.Context, first string, work func(*sql.Tx) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after Commit
	if first != "" {
		if _, err := tx.ExecContext(ctx, first); err != nil {
			return err
		}
	}
	if err := work(tx); err != nil {
		return err
	}
	return tx.Commit()
}
