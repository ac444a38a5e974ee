// Package chart finds every well-formed, meaningful phrase of an input, and the fewest that cover it.
//
// It is the parser of Gemini (Dowding, Moore, Andry and Moran, "Interleaving Syntax and Semantics in
// an Efficient Bottom-Up Parser"), in three stages:
//
//  1. The chart is filled bottom-up from left to right (fill.go). A context-dependent phrase is built
//     only where it is predicted (predict.go), an edge takes in the analyses that it subsumes
//     (pack.go), and the sorts of a word stay in one edge (sorts.go).
//  2. The edges that are wanted are unified again, into a forest in which every tree is a parse (build.go).
//  3. Sentences and covers are added to that forest (cover.go), and package forest ranks or counts it.
//
// Covers of equal cost are ordered as parses are (see package runtime), except that a skip between phrases is
// no better for being early. They are then compared from the left: a phrase comes before a skip, a
// longer phrase before a shorter, and the start rule before the others in the order written.
//
// It departs from the paper in these ways:
//
//   - Feature structures stand in for logical forms, and sorts are features.
//   - Reductions go through dotted rules, so that parsing takes cubic time whatever the rules' length.
//   - Predictions are not dotted rules but goals, which the generator has restricted beforehand.
//   - An edge holds the joint solutions of its deferred sorts, not the assignments themselves.
//   - A less general edge is deleted only if nothing has been built on it yet.
//   - The input is a lattice, and cheap noise may be skipped inside a phrase (shifts.go).
package chart
