import { msg, type Message } from '@/lib/text/message';

const entry = (name: Message, meaning: Message) => ({ name, meaning });

/** Every term that has a question mark beside it. Help lists them all. */
export const GLOSSARY = {
  dbm: entry(
    msg('Power, in dBm'),
    msg(
      'The strength of a signal. 30 dBm is one watt, and each 10 less is a tenth as much. Received signals are far below zero, and −90 is stronger than −120.',
    ),
  ),
  frequency: entry(
    msg('Frequency'),
    msg(
      'Lower frequencies pass through forest and bend over hills more easily. All radios in a plan share one.',
    ),
  ),
  polarisation: entry(
    msg('Polarisation'),
    msg('The way that the antennas stand. A whip held upright is vertical. Both ends must match.'),
  ),
  sensitivity: entry(
    msg('Sensitivity'),
    msg(
      'The weakest signal that a radio can still understand. Its data sheet gives it in dBm or in µV, and you can type either.',
    ),
  ),
  height: entry(
    msg('Antenna height'),
    msg(
      'Measured from the ground under the antenna. In a forest it gains slowly among the trees, and quickly once the antenna clears their tops.',
    ),
  ),
  gain: entry(
    msg('Antenna gain'),
    msg(
      'How much an antenna gathers its signal in the direction that matters. A small whip has about 0 to 2 dBi. You can type dBd too.',
    ),
  ),
  cable: entry(
    msg('Fixed loss'),
    msg(
      'What connectors, filters and any cable that you do not name below cost between the radio and its antenna. It stays the same at any height.',
    ),
  ),
  cableRun: entry(
    msg('Cable'),
    msg(
      'A thin cable loses more than a thick one, and more at a higher frequency. Unless the radio is at the top, the cable grows with the mast, and advice on heights allows for that.',
    ),
  ),
  carried: entry(
    msg('Carried'),
    msg(
      'A body, a vehicle or the ground beside an antenna takes much of its signal, in both directions. The figures are typical ones. No mast is advised for a radio that is carried.',
    ),
  ),
  noise: entry(
    msg('Noise'),
    msg(
      'Power lines, chargers and solar controllers make a radio deafer by this much. At VHF, 3 dB is usual in the country and 6 dB among houses.',
    ),
  ),
  device: entry(
    msg('Device'),
    msg(
      'A kind of radio, such as a repeater or a handheld. Each station and receiver takes the values of its device, and may have its own where they differ.',
    ),
  ),
  backhaul: entry(
    msg('Backhaul'),
    msg(
      'A link between two masts, with its own frequency and an antenna on each. It feeds a relay, and is not on the coverage map.',
    ),
  ),
  direction: entry(
    msg('Direction'),
    msg(
      'Out is what the receiver hears, and back is what the stations hear of it. Both ways shows the weaker margin on top of the receiver’s sensitivity, so the same thresholds serve.',
    ),
  ),
  mode: entry(
    msg('Spreading factor and Meshtastic preset'),
    msg(
      'How slowly a LoRa radio speaks. A slower setting is heard further away, but each message takes longer. Every node must use the same.',
    ),
  ),
  margin: entry(
    msg('Margin'),
    msg(
      'How much stronger the signal is than the weakest that the receiver understands. Below zero, nothing is heard.',
    ),
  ),
  fade: entry(
    msg('Fade margin'),
    msg(
      'Wind, rain and a step to the side all change a signal, so a link needs something to spare. It passes, or is safe, with this much margin. With less it is marginal, and below zero it fails.',
    ),
  ),
  range: entry(
    msg('Likely range'),
    msg('The two numbers in brackets after a level. Four measurements in five should lie between them.'),
  ),
  sideView: entry(
    msg('Side view'),
    msg(
      'The path cut open: the ground, the forest in green, and the signal that the receiver would get at every spot, lighter where it is stronger. The yellow line is the way that it takes. Heights are stretched.',
    ),
  ),
  fresnel: entry(
    msg('Fresnel zone'),
    msg(
      'The cigar-shaped space around the straight line that carries most of a signal. Whatever stands in it costs something, even if the line is clear.',
    ),
  ),
  budget: entry(
    msg('Link budget'),
    msg(
      'The sum from the transmitter’s power to the received level. Free space is what distance alone costs, and the ground and the trees add to that.',
    ),
  ),
  relay: entry(
    msg('Relay'),
    msg(
      'A repeater: a radio between two others that passes their messages on. A link through it is no better than the weaker of its two hops.',
    ),
  ),
  mesh: entry(
    msg('Who hears whom'),
    msg(
      'Every transmitter also listens to every other, with its own height, antenna and sensitivity. A weak radio may hear a strong one that cannot hear it back.',
    ),
  ),
  area: entry(
    msg('Area of interest'),
    msg(
      'The ground that you want to cover. Shares of coverage are then given over it, and the search for sites can aim at it.',
    ),
  ),
  heardBy: entry(
    msg('Heard by'),
    msg(
      'How many sites must reach each target. One is enough to talk. To locate a tag, at least three stations must hear it.',
    ),
  ),
  maxSites: entry(
    msg('Sites at most'),
    msg('The search uses the fewest masts that reach every target, and never more than this.'),
  ),
  route: entry(
    msg('Route'),
    msg(
      'A road, trail, river or flight that a radio moves along. It is green where it is covered in every direction that the radio needs, and red in its gaps.',
    ),
  ),
  failure: entry(
    msg('If a station fails'),
    msg(
      'What would fall out of the network, or lose its last station, if one station stopped. Choose a sentence to see it on the map.',
    ),
  ),
  linkedBy: entry(
    msg('Stations are linked by'),
    msg(
      'Mesh nodes talk to each other on their own radios, and repeaters often over backhauls. A new site must reach the others in that way, unless each station has a connection of its own, as a gateway does.',
    ),
  ),
  hopLimit: entry(
    msg('Hop limit'),
    msg(
      'How many nodes may pass one message on. Two that hear each other directly take no hop. Meshtastic allows 3 unless you change it.',
    ),
  ),
  leastHeight: entry(
    msg('No lower than'),
    msg(
      'The lowest mast that is advised. Unless you set it, that is 10 m for a repeater, 3 m for a gateway or a listening station, and 1.5 m for any other radio.',
    ),
  ),
  locate: entry(
    msg('Locating a tag'),
    msg(
      'About how far off a tag’s position would be, worked out from the stations that hear it and where they stand. It takes three stations, or two that have several beams each. The map is clear where there is no fix.',
    ),
  ),
  gpsError: entry(
    msg('GPS error'),
    msg(
      'A mast seldom ends up on the exact spot. Each place is judged by its worst result this far around it.',
    ),
  ),
  cover: entry(
    msg('Forest cover'),
    msg('Forest that is known by its kind and height, and not trunk by trunk. It needs no tree file.'),
  ),
  canopy: entry(
    msg('Canopy'),
    msg(
      'The roof of leaves of a forest. A canopy map gives its height from place to place, and is measured from satellites or aircraft.',
    ),
  ),
  stand: entry(
    msg('Stand'),
    msg(
      'A patch of forest that you outline, with one kind, height and density of trees. A clearing or a track cuts the trees away.',
    ),
  ),
  model: entry(
    msg('Model'),
    msg(
      'The way that the loss is worked out. Choosing a radio picks a suitable one, so you seldom need to change it.',
    ),
  ),
  soares: entry(
    msg('Soares and the thesis'),
    msg(
      'J. R. A. Soares measured what one Amazon trunk does to a VHF signal, for a doctoral thesis of 2014. The first example uses that model, and the thesis rigs are the radios of those measurements.',
    ),
  ),
  ground: entry(
    msg('Ground and terrain'),
    msg(
      'Even flat ground weakens the signal between low antennas. Terrain adds the real hills, from elevation data.',
    ),
  ),
  extrapolated: entry(
    msg('Extrapolated'),
    msg(
      'Outside the distances, frequencies or forests in which the model was measured. Such a result is a guess, and may be far off.',
    ),
  ),
  calibration: entry(
    msg('Calibration'),
    msg(
      'Fitting the model to levels that you measured on a walk with your own radios. It corrects the prediction for your forest, and narrows its range.',
    ),
  ),
  threshold: entry(
    msg('Threshold'),
    msg('A level that matters to you. The legend says how much ground receives at least that much.'),
  ),
  grid: entry(
    msg('Radius and cell size'),
    msg(
      'How far the map is computed around each transmitter, and in what steps. They follow the radio and the receivers until you type your own.',
    ),
  ),
  treesCrossed: entry(
    msg('Trees crossed'),
    msg(
      'How many trunks stand on the straight line from the transmitter. In forest cover it is the number to expect.',
    ),
  ),
  reliability: entry(
    msg('Reliability'),
    msg('The chance that a place really receives the level, given how far predictions are usually off.'),
  ),
  server: entry(
    msg('Strongest transmitter'),
    msg(
      'Each place has the colour of the transmitter that it hears best. Radio engineers call that the best server.',
    ),
  ),
  heard: entry(
    msg('Stations heard'),
    msg(
      'How many stations are within reach of each place, even with no fade margin. Results and the table count only those that have it, so they may find fewer. A mast counts once, however many antennas it has.',
    ),
  ),
  scenario: entry(
    msg('Scenario'),
    msg(
      'A named variation of the plan: another season, some years of growth, a stand felled, a station down, or another design. It shares all that it does not change.',
    ),
  ),
  wetFactor: entry(
    msg('Wet foliage'),
    msg(
      'Wet leaves take more of a signal than dry ones. Understory has no measured figure for that, so this factor on the loss per metre is your assumption.',
    ),
  ),
  difference: entry(
    msg('Difference'),
    msg('The map of the scenario on show, less that of the plan. Blue is stronger, and orange weaker.'),
  ),
};

export type TermId = keyof typeof GLOSSARY;
