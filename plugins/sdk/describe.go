package sdk

import "example.com/abaco/plugins/wire"

// Wire returns s as the protocol carries it.
func (s Signature) Wire() *wire.Function {
	f := &wire.Function{
		Name: s.Name, Summary: s.Summary, Details: s.Details, Example: s.Example,
		ResultShape: string(s.Result.Shape), ResultKind: string(s.Result.Kind), InParts: s.Result.InParts,
	}
	for _, p := range s.Params {
		f.Params = append(f.Params, &wire.Param{
			Name: p.Name, Help: p.Help, Kind: string(p.Kind), Shape: string(p.Shape),
			Optional: p.Optional, Default: p.Default, Domain: p.Domain, Keywords: p.Keywords,
		})
	}
	for _, c := range s.Result.Columns {
		f.Columns = append(f.Columns, &wire.Column{Name: c.Name, Kind: string(c.Kind)})
	}
	return f
}

// SignatureOf is the inverse of [Signature.Wire].
func SignatureOf(pack string, f *wire.Function) Signature {
	s := Signature{
		Name: f.GetName(), Pack: pack, Summary: f.GetSummary(), Details: f.GetDetails(), Example: f.GetExample(),
		Params: []ParamInfo{},
		Result: ResultInfo{Shape: Shape(f.GetResultShape()), Kind: Kind(f.GetResultKind()), InParts: f.GetInParts()},
	}
	for _, p := range f.GetParams() {
		s.Params = append(s.Params, ParamInfo{
			Name: p.GetName(), Help: p.GetHelp(), Kind: Kind(p.GetKind()), Shape: Shape(p.GetShape()),
			Optional: p.GetOptional(), Default: p.GetDefault(), Domain: p.GetDomain(), Keywords: p.GetKeywords(),
		})
	}
	for _, c := range f.GetColumns() {
		s.Result.Columns = append(s.Result.Columns, Column{Name: c.GetName(), Kind: Kind(c.GetKind())})
	}
	return s
}
