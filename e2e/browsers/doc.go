// Package browsers tests the built page in Firefox and in WebKit, the engine of Safari.
//
// The tests run on Linux, and only if LSERIES_BROWSERS is set; .ci/install-browsers installs what
// they need. FIREFOX may name another Firefox than the one on PATH, such as the oldest that the page
// serves, and TOO_OLD_FIREFOX one that it does not serve. Package page has the full tests, in Chromium.
package browsers
