module github.com/matcat/matcat

go 1.26.0

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/ulikunitz/xz v0.5.17
	golang.org/x/sync v0.25.0
	golang.org/x/sys v0.51.0
	golang.org/x/text v0.45.0
	gonum.org/v1/gonum v0.17.0
)
