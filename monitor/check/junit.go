package check

import (
	"encoding/xml"

	"rollcall/monitor/host"
)

type (
	junitSuites struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name     string      `xml:"name,attr"`
		Tests    int         `xml:"tests,attr"`
		Failures int         `xml:"failures,attr"`
		Skipped  int         `xml:"skipped,attr"`
		Cases    []junitCase `xml:"testcase"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		Failure *junitMessage `xml:"failure"`
		Skipped *junitMessage `xml:"skipped"`
	}
	junitMessage struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
)

// JUnit writes the report as CI systems read it. reopen gives the command that shows a failure.
func (r *Report) JUnit(reopen func(Result) string) ([]byte, error) {
	suite := junitSuite{Name: r.Driver.Name, Tests: len(r.Results), Failures: r.Count(Failed), Skipped: r.Count(Skipped)}
	for _, result := range r.Results {
		c, detail := junitCase{Name: result.Name, Class: r.Driver.Stem()}, host.Printable(result.Detail)
		switch result.Verdict {
		case Failed:
			c.Failure = &junitMessage{detail, result.Claim + "\n" + reopen(result)}
		case Skipped:
			c.Skipped = &junitMessage{Message: detail}
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, err := xml.MarshalIndent(junitSuites{Suite: suite}, "", "  ")
	return append(append([]byte(xml.Header), text...), '\n'), err
}
