console.log('Hello, Ada! x3 loud');
