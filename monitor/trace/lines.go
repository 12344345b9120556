package trace

const pageLength = 2048

// lines is a list that grows a page at a time. A slice would now and then be
// copied whole, which with a million lines keeps the screen from its keys.
type lines struct {
	pages  []*[pageLength]Line
	length int // may be lowered
}

func (l *lines) at(index int) *Line { return &l.pages[index/pageLength][index%pageLength] }

func (l *lines) add(more ...Line) {
	for _, line := range more {
		if l.length == len(l.pages)*pageLength {
			l.pages = append(l.pages, new([pageLength]Line))
		}
		*l.at(l.length) = line
		l.length++
	}
}

// from copies the lines from an index on.
func (l *lines) from(index int) []Line {
	copied := make([]Line, l.length-index)
	for i := range copied {
		copied[i] = *l.at(index + i)
	}
	return copied
}

// search finds the first line between two indices that is past some point, or returns end.
func (l *lines) search(first, end int, past func(*Line) bool) int {
	for first < end {
		if middle := (first + end) / 2; past(l.at(middle)) {
			end = middle
		} else {
			first = middle + 1
		}
	}
	return first
}
