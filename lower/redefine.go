package lower

import "lfplc/internal/store"

// redefine restores single assignment after some blocks have come to define
// old values anew, at their end. Each use then names the definition that reaches
// it, through new parameters where several do.
func redefine(f *store.Func, anew map[*store.Block]store.Renaming) {
	type key struct {
		*store.Block
		*store.Value
	}
	f.Blocks = f.Order()
	homes, arrivals := f.Homes(), f.Arrivals()
	changed, reaching := map[*store.Value]bool{}, map[key]*store.Value{}
	for _, names := range anew {
		for v := range names {
			changed[v] = true
		}
	}
	var joins []key // their arguments come last, since adding one moves an edge's operands
	var atStart, atEnd func(*store.Block, *store.Value) *store.Value
	atEnd = func(b *store.Block, v *store.Value) *store.Value {
		if again := anew[b][v]; again != nil {
			return again
		}
		if homes[v] == b {
			return v
		}
		return atStart(b, v)
	}
	atStart = func(b *store.Block, v *store.Value) *store.Value {
		k := key{b, v}
		if reaching[k] == nil && len(arrivals[b]) == 1 {
			reaching[k] = atEnd(arrivals[b][0].From, v)
		} else if reaching[k] == nil {
			reaching[k], joins = twin(v), append(joins, k)
		}
		return reaching[k]
	}
	for _, b := range f.Blocks {
		for use := range b.Uses {
			if changed[*use] && homes[*use] != b {
				*use = atStart(b, *use)
			}
		}
	}
	for i := 0; i < len(joins); i++ {
		k := joins[i]
		k.Params = append(k.Params, reaching[k])
		for _, a := range arrivals[k.Block] {
			a.Args = append(a.Args, atEnd(a.From, k.Value))
		}
	}
}
