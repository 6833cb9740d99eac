// Undo and redo. A setup carries its own history, so that undoing is an edit like any other, in its turn.
#pragma once

#include "viewer/session/setup.h"

namespace scanlight::viewer {

// Call it before a change. Changes of one gesture, such as a drag, are undone together.
void remember(Setup& setup, std::uint64_t gesture, bool changes_camera);

// The camera stays where it is, unless the change was to one of its keys.
void undo(Setup& setup);
void redo(Setup& setup);

}  // namespace scanlight::viewer
