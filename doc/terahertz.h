// SPDX-License-Identifier: GPL-2.0-only

// Doxygen's groups, one for each folder that has public headers. This file holds no code.

/**
 * @defgroup terahertz Terahertz
 * Channels and radios for 0.1-10 THz. Units are SI unless a name says otherwise, and fields vary as
 * exp(+j omega t). The manual starts at doc/README.md, and doc/primer.md lists the papers in full.
 */

/**
 * @defgroup terahertz-core Core
 * @ingroup terahertz
 * Errors, and the revisions that keep caches fresh (model/core).
 */

/**
 * @defgroup terahertz-medium Media
 * @ingroup terahertz
 * Air, weather, dielectrics, chiral media and noise (model/medium).
 */

/**
 * @defgroup terahertz-surface Surfaces
 * @ingroup terahertz
 * Materials, scattering and random surfaces (model/surface).
 */

/**
 * @defgroup terahertz-antenna Antennas
 * @ingroup terahertz
 * Lenses, horns, arrays and measured patterns (model/antenna).
 */

/**
 * @defgroup terahertz-scene Scenes
 * @ingroup terahertz
 * Walls, furniture, people and reconfigurable surfaces (model/scene).
 */

/**
 * @defgroup terahertz-channel Channel
 * @ingroup terahertz
 * The loss, delay and matrix models (model/channel).
 */

/**
 * @defgroup terahertz-metrics Metrics
 * @ingroup terahertz
 * Capacity, delay spread, impulse responses, MIMO and availability (model/metrics).
 */

/**
 * @defgroup terahertz-device Devices
 * @ingroup terahertz
 * The radio, its MACs and beam searches, and nano devices (model/device).
 */

/**
 * @defgroup terahertz-helper Helpers
 * @ingroup terahertz
 * Helpers for scripts, the command line and pictures (helper).
 */
