package main

import "github.com/evanw/esbuild/pkg/api"

// oldestBrowsers are the first versions that have all that the page needs. esbuild rewrites newer
// syntax for them, and adds the prefixes that their CSS needs; it supplies no missing function.
// docs/page.md says which feature sets each version, and web/src/index.html names them to a visitor
// with an older browser.
var oldestBrowsers = []api.Engine{
	{Name: api.EngineChrome, Version: "109"},
	{Name: api.EngineEdge, Version: "109"},
	{Name: api.EngineFirefox, Version: "110"},
	{Name: api.EngineSafari, Version: "16"},
	{Name: api.EngineIOS, Version: "16"},
}
