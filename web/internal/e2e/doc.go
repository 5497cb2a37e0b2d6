// Package e2e tests what make builds, as a user meets it: the site in Chromium,
// the window under Xvfb, and the command line. It holds nothing but tests.
//
// A test skips when a program that it needs is missing, and fails instead if CI=true.
package e2e
