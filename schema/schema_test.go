package schema_test

import (
	"fmt"
	"strings"

	"github.com/matcat/matcat/schema"
)

func ExampleMigrations() {
	fmt.Println(strings.Contains(schema.Migrations()[0], "CREATE VIEW matroids"))
	// Output: true
}
