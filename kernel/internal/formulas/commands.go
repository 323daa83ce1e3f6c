package formulas

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"example.com/abaco/host"
	"example.com/abaco/host/chart"
	"example.com/abaco/kernel/internal/jupyter"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/value"
)

var commands = []string{"%chart", "%data", "%functions", "%help", "%line", "%names", "%payoff", "%scatter", "%surface", "%table", "%tree"}

const manual = `A cell holds formulas, written as in a spreadsheet. Tab completes, and Shift-Tab gives help.

  name = formula           keeps a value for later formulas
  # words                  a comment
  BS_CALL?                 a function's help
  %functions [WORDS]       the functions, or those with the words
  %names                   the names so far
  %data FILE               loads a CSV, TSV or xlsx file, whose headers and cells become names;
                           takes --sheet NAME, --dates dmy and --decimal ,
  %table a, b, …           lists side by side, under their names
  %line x, y, …            a chart; also %scatter and %payoff
  %surface x, y, grid      a chart of a row against a column
  %tree table              a chart of a binomial tree
  %chart table             the chart that suits the table

Label an argument as in put = BS_PUT(…) or [long put] = …. A chart also takes title = "…", xlabel and ylabel.
`

func (r *run) command(text string) *jupyter.Failure {
	name := firstWord(text[1:])
	rest := strings.TrimSpace(text[1+len(name):])
	switch name = strings.ToLower(name); name {
	case "help":
		return r.help(rest)
	case "functions":
		return r.listFunctions(rest)
	case "names":
		r.listNames()
		return nil
	case "data":
		return r.load(rest)
	case "table":
		return r.table(rest)
	case "chart":
		return r.chart(chart.Auto, rest)
	case "line", "scatter", "payoff", "surface", "tree":
		return r.chart(chart.Kind(name), rest)
	}
	return failed(value.Errorf(value.CodeName, "no command %%%s; the commands are %s", name, strings.Join(commands, ", ")))
}

func (r *run) help(name string) *jupyter.Failure {
	if name == "" {
		r.out.Print(manual)
		return nil
	}
	if help := r.Inspect(r.ctx, name, ""); help != "" {
		r.out.Print(help + "\n")
		return nil
	}
	return failed(value.Errorf(value.CodeName, "no function or name %s; %%functions WORDS finds functions", name))
}

func (r *run) listFunctions(words string) *jupyter.Failure {
	var list strings.Builder
	for _, f := range r.host.Functions(r.ctx) {
		about, wanted := strings.ToLower(f.Name+" "+f.Pack+" "+f.Summary), true
		for word := range strings.FieldsSeq(strings.ToLower(words)) {
			wanted = wanted && strings.Contains(about, word)
		}
		if wanted {
			fmt.Fprintf(&list, "%-25s %s\n", f.Name, show.Printable(f.Summary))
		}
	}
	if list.Len() == 0 {
		return failed(value.Errorf(value.CodeNA, "no function has all of the words %q", words))
	}
	r.out.Print(list.String())
	return nil
}

func (r *run) listNames() {
	var list strings.Builder
	for _, key := range r.session.Names() {
		t := r.session.Eval(r.ctx, key).Value
		summary := t.Shape() + " table"
		if t.Len() == 1 {
			summary = t.Cell(0).Quote()
		}
		fmt.Fprintf(&list, "%s = %s\n", r.spelling[key], summary)
	}
	r.out.Print(cmp.Or(list.String(), "There are no names yet.\n"))
}

func (r *run) load(text string) *jupyter.Failure {
	var options host.DataOptions
	flags := pflag.NewFlagSet("%data", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&options.Sheet, "sheet", "", "")
	flags.StringVar(&options.Dates, "dates", "", "")
	flags.StringVar(&options.Decimal, "decimal", "", "")
	// A backslash is an ordinary character, for the sake of Windows paths.
	words := regexp.MustCompile(`(?:"[^"]*"|\S)+`).FindAllString(text, -1)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, `"`, "")
	}
	if err := flags.Parse(words); err != nil || flags.NArg() == 0 {
		return failed(value.Errorf(value.CodeValue, "%%data takes a file, and perhaps --sheet NAME, --dates dmy or --decimal ,"))
	}
	path := strings.Join(flags.Args(), " ")
	if err := r.session.Load(path, options); err != nil {
		return failed(value.Errorf(value.CodeNA, "%v", err))
	}
	headers := r.session.Headers()
	for _, header := range headers {
		if name, hidden := r.spelling[strings.ToUpper(header)]; hidden {
			r.warnings = append(r.warnings, fmt.Sprintf("the name %s hides that header; write [%s] for the file's column", name, header))
		}
	}
	r.out.Print(show.Printable(path+": "+cmp.Or(strings.Join(headers, ", "), "no headers, so use a range such as A1:A9")) + "\n")
	return nil
}

// data evaluates a command's arguments, each named by its label or else by its formula.
func (r *run) data(text string) ([]chart.Data, *jupyter.Failure) {
	if text == "" {
		return nil, failed(value.Errorf(value.CodeValue, "the command needs formulas, with commas between; see %%help"))
	}
	var data []chart.Data
	for _, formula := range arguments(text) {
		formula = strings.TrimSpace(formula)
		name := formula
		if left, right := equation(formula); isName(left) || isBracketed(left) {
			name, formula = left, right
		}
		t, failure := r.eval(formula)
		if failure != nil {
			return nil, failure
		}
		if isBracketed(name) {
			name = name[1 : len(name)-1]
		}
		data = append(data, chart.Data{Name: name, Table: t})
	}
	return data, nil
}

func (r *run) table(text string) *jupyter.Failure {
	data, failure := r.data(text)
	if failure != nil {
		return failure
	}
	t, err := show.Columns(data, r.host.Limits().Cells)
	if err != nil {
		return failed(err)
	}
	r.show(show.Table(t))
	return nil
}

func (r *run) chart(kind chart.Kind, text string) *jupyter.Failure {
	data, failure := r.data(text)
	if failure != nil {
		return failure
	}
	c := chart.Chart{Kind: kind}
	labels := map[string]*string{"title": &c.Title, "xlabel": &c.XLabel, "ylabel": &c.YLabel}
	for _, d := range data {
		if label := labels[strings.ToLower(d.Name)]; label != nil && d.Table.Len() == 1 {
			*label = d.Table.Cell(0).String()
		} else {
			c.Data = append(c.Data, d)
		}
	}
	forms, err := show.Chart(c)
	if err != nil {
		return failed(err)
	}
	r.out.Display("", forms)
	return nil
}
