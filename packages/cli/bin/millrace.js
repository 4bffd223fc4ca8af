#!/usr/bin/env node
// Package managers link a command when they install, which in a clone is before dist exists.
import '../dist/main.js';
