package operation

import (
	"io"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format"
)

// The roles of side files, which go beside an automaton's own file.
const (
	labelsRole  = "labels"
	symbolsRole = "symbols"
)

// SideRoles returns the roles of the side files that these inputs take. Of a
// Pair, labels serves both files and left-labels only the file left.
func (in Inputs) SideRoles() []string {
	roles := []string{labelsRole, symbolsRole}
	for _, owner := range in.Pair {
		roles = append(roles, owner+"-"+labelsRole, owner+"-"+symbolsRole)
	}
	return roles
}

// Sides holds the content of side files, by role.
type Sides map[string]string

// TakeSides reads the side files among files, and returns the others. A file that is alone is no side file.
func (in Inputs) TakeSides(files []File) (others []File, sides Sides, err error) {
	if len(files) == 1 {
		return files, nil, nil
	}
	sides = Sides{}
	for _, file := range files {
		if !slices.Contains(in.SideRoles(), file.Role) {
			others = append(others, file)
			continue
		}
		if _, repeated := sides[file.Role]; repeated {
			return nil, nil, fault.New(fault.Invalid, "the file %s is given more than once", file.Role)
		}
		content, err := io.ReadAll(file.Content)
		if err != nil {
			return nil, nil, err
		}
		sides[file.Role] = string(content)
	}
	return others, sides, nil
}

// AddTo gives options the side files of the file with the role owner.
func (s Sides) AddTo(options *format.ReadOptions, owner string) {
	options.Labels, options.Symbols = s[s.roleFor(owner, labelsRole)], s[s.roleFor(owner, symbolsRole)]
}

// roleFor returns the role of the side file of one kind that serves owner.
func (s Sides) roleFor(owner, kind string) string {
	if _, found := s[owner+"-"+kind]; found {
		return owner + "-" + kind
	}
	return kind
}

// blame returns an error in reading file as one in that file, or in the named side file that a reader places it in.
func (r *Request) blame(file File, err error) error {
	problem := *fault.From(err)
	for _, kind := range []string{labelsRole, symbolsRole} {
		message, inSide := strings.CutPrefix(problem.Message, "in the file "+kind+": ")
		name := r.names[r.sides.roleFor(file.Role, kind)]
		if inSide && name != "" {
			problem.Message = message
			return &FileError{name, &problem}
		}
	}
	return file.blame(err)
}
