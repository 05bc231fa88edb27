bounds: {default: [-0.2, 0.7]}
holdings: {max: 3, minWeight: 0.1}
