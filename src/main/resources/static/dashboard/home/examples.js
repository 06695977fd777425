/**
 * One for each kind of problem, and one with formulas. Each is sized to run for some seconds, so that there is a search
 * to watch. `sketch` is an SVG path in a box of 200 by 70, and `marks` are points on it.
 */
export const EXAMPLES = [
  {
    id: "single",
    kind: "Single objective",
    text: "Find the one global minimum among countless local ones, in 200 dimensions.",
    sketch: "M8 8h14v10h14v9h18v12h22v8h28v7h36v5h50",
    marks: [[190, 59]],
    request: {
      name: "Down a rugged bowl",
      algorithm: "ibsa",
      benchmark: "rastrigin",
      benchmarkParameters: { dimension: 200 },
      budget: 1_200_000,
      runs: 7,
    },
  },
  {
    id: "multimodal",
    kind: "Multimodal",
    text: "Find all 36 summits of Vincent's function, from the broadest to the narrowest.",
    sketch: "M8 60C16 60 14 14 22 14S28 60 38 60 48 14 60 14 72 60 88 60 106 14 128 14 160 60 192 60",
    marks: [
      [22, 14],
      [60, 14],
      [128, 14],
    ],
    request: { name: "Every peak at once", benchmark: "cec2013-niching-f7", runs: 60 },
  },
  {
    id: "dynamic",
    kind: "Dynamic",
    text: "Keep up with the highest of 200 peaks as they shift, rise and sink.",
    sketch: "M8 10Q12 58 44 60V22Q48 58 81 60V14Q85 58 118 60V30Q122 59 155 60V20Q159 58 190 60",
    marks: [[190, 60]],
    request: {
      name: "Chasing moving peaks",
      benchmark: "moving-peaks",
      benchmarkParameters: { dimension: 20, peaks: 200, changeEvery: 40_000 },
      budget: 1_000_000,
      runs: 3,
    },
  },
  {
    id: "front",
    kind: "Multi-objective",
    text: "Trace a front in five pieces, where neither objective can gain unless the other loses.",
    sketch: "M12 8Q16 26 34 30M58 32Q64 44 82 46M108 48Q116 56 132 57M156 59Q170 63 190 63",
    marks: [
      [12, 8],
      [82, 46],
      [190, 63],
    ],
    request: {
      name: "The best trade-offs",
      benchmark: "zdt3",
      benchmarkParameters: { dimension: 500 },
      budget: 250_000,
      runs: 3,
    },
  },
  {
    id: "formulas",
    kind: "Your own formulas",
    text: "Design a coil spring under four constraints, all written as plain text.",
    sketch: "M8 36h20l8-22 16 44 16-44 16 44 16-44 16 44 16-44 16 44 16-44 8 22h18",
    marks: [[190, 36]],
    request: {
      name: "The lightest spring",
      problem: {
        variables: [
          { name: "wire", min: 0.05, max: 2 },
          { name: "coil", min: 0.25, max: 1.3 },
          { name: "turns", min: 2, max: 15 },
        ],
        definitions: { shear: "(4*coil^2 - wire*coil)/(12566*(coil*wire^3 - wire^4)) + 1/(5108*wire^2)" },
        objectives: [{ name: "weight", formula: "(turns + 2)*coil*wire^2" }],
        constraints: [
          "coil^3*turns/(71785*wire^4) >= 1",
          "shear <= 1",
          "140.45*wire/(coil^2*turns) >= 1",
          "coil + wire <= 1.5",
        ],
      },
      budget: 200_000,
      runs: 40,
    },
  },
];
