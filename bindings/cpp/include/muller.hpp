// muller for C++17: solves two-player games on graphs.        SPDX-License-Identifier: MIT OR Apache-2.0
//
// A header-only layer over <muller.h>. `Game::add_edge` is `muller_game_add_edge`, and so on; the C header
// gives each function's errors and cost.
//
//   Errors     A failure throws muller::Error and leaves the object as it was.
//   Ownership  Objects own their handles and do not depend on each other. One that was moved from throws
//              until it is assigned to.
//   Ranges     Any range or braced list is an argument. Arrays of the right type are not copied.
//   Threads    Threads may share an object for its const members. Any other needs it to itself.
#ifndef MULLER_HPP
#define MULLER_HPP

#include "muller/derivatives.hpp"
#include "muller/game.hpp"
#include "muller/machine.hpp"
#include "muller/reader.hpp"
#include "muller/scc.hpp"
#include "muller/solution.hpp"
#include "muller/strategy.hpp"
#include "muller/symbolic.hpp"

#endif
