org.springframework.cloud.contract.spec.Contract.make {
  request { method GET(); url '/notes/3' }
  response { status OK(); body(id: 3, text: $(consumer('Pay rent'), producer(nonBlank()))) }
}
